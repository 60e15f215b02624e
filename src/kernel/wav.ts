import { classOf } from '../format/data/contents';
import { checkSize } from '../format/limits';
import { PayloadError } from '../format/payload';
import { blankWav, HIGHEST_RATE, interpolator, LOWEST_RATE, MOST_CHANNELS } from '../format/wav';

type Channel = ArrayLike<number>;

/** Silence and full scale, in the arrays that hold PCM. Any other holds numbers from -1 to 1. */
const PCM: Record<string, readonly [number, number]> = {
  Int8Array: [0, 2 ** 7],
  Uint8Array: [2 ** 7, 2 ** 7],
  Int16Array: [0, 2 ** 15],
  Uint16Array: [2 ** 15, 2 ** 15],
  Int32Array: [0, 2 ** 31],
  Uint32Array: [2 ** 31, 2 ** 31]
};

/** Samples as a 16-bit WAV file. What would clip is scaled down, and nothing is scaled up. */
export function encodeWav(samples: unknown, rate: number): Uint8Array {
  if (!(rate >= 1 && rate <= HIGHEST_RATE)) {
    throw new PayloadError(`"rate" must be from 1 to ${HIGHEST_RATE}, not ${rate}.`);
  }
  const channels = toChannels(samples);
  const step = Math.ceil(LOWEST_RATE / rate);
  const frames = (channels[0]?.length ?? 0) * step;
  checkSize(frames * channels.length * 2 * (4 / 3));

  const levels = channels.map(toLevels);
  const peak = Math.max(...levels.map(row => row.reduce((a, b) => Math.max(a, Math.abs(b)), 1)));
  const { bytes, set } = blankWav({ channels: channels.length, frames, rate: rate * step, step });
  for (let phase = 0; phase < step; phase++) {
    const levelAt = interpolator(phase / step);
    levels.forEach((row, channel) => {
      for (let index = 0; index < row.length; index++) {
        set(index * step + phase, channel, levelAt(row, index) / peak);
      }
    });
  }
  return bytes;
}

function isChannel(value: unknown): value is Channel {
  return (Array.isArray(value) || ArrayBuffer.isView(value)) && Reflect.get(value, 'length') > 0;
}

/** One list of samples, a list of channels, or a list of frames, as a list of channels. */
function toChannels(samples: unknown): Channel[] {
  const rows: unknown[] = Array.isArray(samples) && isChannel(samples[0]) ? samples : [samples];
  const length = isChannel(rows[0]) ? rows[0].length : 0;
  if (!rows.every(isChannel) || rows.some(row => row.length !== length)) {
    throw new PayloadError(
      'With a "rate", the audio "source" must be an array of samples, or several of one length.'
    );
  }
  if (rows.length <= MOST_CHANNELS) {
    return rows;
  }
  if (length > MOST_CHANNELS) {
    throw new PayloadError(`The audio "source" has more than ${MOST_CHANNELS} channels.`);
  }
  const frames = rows.map(toLevels);
  return Array.from({ length }, (_, channel) => frames.map(frame => frame[channel] ?? 0));
}

function toLevels(channel: Channel): Float64Array {
  const [silence, scale] = PCM[classOf(channel)] ?? [0, 1];
  return Float64Array.from(channel, sample => {
    if (!Number.isFinite(sample)) {
      throw new PayloadError(
        `The audio "source" has a sample that is ${sample}, not a finite number.`
      );
    }
    return (sample - silence) / scale;
  });
}
