/** The 16-bit WAV files that kernels and the player write. The twin of htmlscript/_outputs/wav.py. */

/** Every browser plays the rates in this range, and this many channels. */
export const [LOWEST_RATE, HIGHEST_RATE, MOST_CHANNELS] = [8000, 384_000, 8];

/**
 * A sound below the lowest rate is stored at a multiple of its own, so that any player takes it.
 * This chunk holds the multiple: every so many frames, one is the sound's own.
 */
export const STEP_CHUNK = 'hstp';

const HEADER_BYTES = 44;
/** Samples on each side that an interpolated one is made of. */
const REACH = 16;

export interface WavShape {
  channels: number;
  frames: number;
  rate: number;
  /** What `STEP_CHUNK` holds. */
  step?: number;
}

/** A silent file, and the way to set its levels, which run from -1 to 1. */
export function blankWav({ channels, frames, rate, step = 1 }: WavShape) {
  const end = HEADER_BYTES + frames * channels * 2;
  const bytes = new Uint8Array(end + (step > 1 ? 12 : 0));
  const file = new DataView(bytes.buffer);
  const text = (at: number, value: string) => bytes.set(new TextEncoder().encode(value), at);
  text(0, 'RIFF');
  file.setUint32(4, bytes.length - 8, true);
  text(8, 'WAVEfmt ');
  file.setUint32(16, 16, true);
  file.setUint16(20, 1, true);
  file.setUint16(22, channels, true);
  file.setUint32(24, Math.round(rate), true);
  file.setUint32(28, Math.round(rate) * channels * 2, true);
  file.setUint16(32, channels * 2, true);
  file.setUint16(34, 16, true);
  text(36, 'data');
  file.setUint32(40, end - HEADER_BYTES, true);
  if (step > 1) {
    text(end, STEP_CHUNK);
    file.setUint32(end + 4, 4, true);
    file.setUint32(end + 8, step, true);
  }
  const set = (frame: number, channel: number, level: number) => {
    const value = Math.max(-(2 ** 15), Math.min(Math.round(level * 2 ** 15), 2 ** 15 - 1));
    file.setInt16(HEADER_BYTES + (frame * channels + channel) * 2, value, true);
  };
  return { bytes, set };
}

/**
 * What gives the level at `fraction` of the way from a sample to the next, without the tones that
 * are too high for a rate `slower` times lower. It is a sinc under a Blackman window: repeating
 * samples, or joining them with lines, would add tones.
 */
export function interpolator(fraction: number, slower = 1) {
  if (fraction === 0 && slower === 1) {
    return (samples: ArrayLike<number>, index: number) => samples[index] ?? 0;
  }
  const first = 1 - REACH * slower;
  const weights = Float64Array.from({ length: 2 * REACH * slower }, (_, tap) => {
    const angle = (Math.PI * (first + tap - fraction)) / slower;
    const taper = 0.42 + 0.5 * Math.cos(angle / REACH) + 0.08 * Math.cos((2 * angle) / REACH);
    return (taper * (angle === 0 ? 1 : Math.sin(angle) / angle)) / slower;
  });
  return (samples: ArrayLike<number>, index: number) => {
    const last = samples.length - 1;
    let level = 0;
    for (let tap = 0; tap < weights.length; tap++) {
      level += weights[tap]! * samples[Math.max(0, Math.min(index + first + tap, last))]!;
    }
    return level;
  };
}
