import type { Library } from '../library';
import type { SpectrogramOptions } from '../options';
import type { Samples } from '../sound/decode';

const LARGEST = 65536;

/** `options.rate` may be below that of the samples, which are not resampled: that would add tones. */
export function analyserOf(
  library: Library,
  samples: Samples,
  options: SpectrogramOptions & { rate: number }
) {
  const { rate, windowFunc = 'hann', alpha = windowFunc === 'gauss' ? 0.25 : 0.16 } = options;
  const { fftSamples = rate > 24000 ? 1024 : rate >= 4000 ? 512 : 256 } = options;
  const size = Math.min(fftSamples * 2 ** Math.round(Math.log2(samples.rate / rate)), LARGEST);
  // A window longer than the sound would be cut off, and smear each tone over all frequencies.
  const length = Math.max(2, Math.min(size, samples.channels[0]?.length ?? 0));
  const weights = library.windowOf(size, length, windowFunc, alpha);
  const transform = new library.Transform(size);
  const [frame, result] = [new Float64Array(size), new Float64Array(2 * size)];
  const powers = new Float64Array(size / 2 + 1);

  function raisePowers(channel: Float32Array, centre: number): void {
    const start = Math.max(0, Math.min(Math.round(centre - length / 2), channel.length - length));
    for (let index = 0; index < length; index++) {
      frame[index] = (channel[start + index] ?? 0) * weights[index]!;
    }
    transform.realTransform(result, frame);
    for (let bin = 0; bin < powers.length; bin++) {
      const real = result[2 * bin]!;
      const imaginary = result[2 * bin + 1]!;
      const power = real * real + imaginary * imaginary;
      if (power > powers[bin]!) {
        powers[bin] = power;
      }
    }
  }

  /** Each bin's highest level in `count` samples. Windows overlap, so that no sound is missed. */
  function strongest(channel: Float32Array, from: number, count: number): Float32Array {
    const windows = Math.ceil((2 * count) / length);
    powers.fill(0);
    for (let index = 0; index < windows; index++) {
      raisePowers(channel, from + ((index + 0.5) / windows) * count);
    }
    const levels = new Float32Array(powers.length);
    powers.forEach((power, bin) => (levels[bin] = (2 * Math.sqrt(power)) / size));
    return levels;
  }

  return { size, strongest };
}
