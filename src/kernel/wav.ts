import { classOf } from '../format/encode';
import { checkSize } from '../format/limits';
import { PayloadError } from '../format/payload';

type Channel = ArrayLike<number>;

/** Browsers decode only the rates in this range, and no more channels than this. */
const [LOWEST_RATE, HIGHEST_RATE, MOST_CHANNELS] = [8000, 384_000, 8];
const HEADER_BYTES = 44;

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
  const repeats = Math.ceil(LOWEST_RATE / rate);
  const frames = (channels[0]?.length ?? 0) * repeats;
  checkSize(frames * channels.length * 2 * (4 / 3));

  const levels = channels.map(toLevels);
  const peak = Math.max(...levels.map(row => row.reduce((a, b) => Math.max(a, Math.abs(b)), 1)));
  const file = new DataView(new ArrayBuffer(HEADER_BYTES + frames * channels.length * 2));
  writeHeader(file, channels.length, Math.round(rate * repeats));
  levels.forEach((row, channel) => {
    for (let frame = 0; frame < frames; frame++) {
      const level = (row[Math.floor(frame / repeats)] ?? 0) / peak;
      const at = HEADER_BYTES + (frame * channels.length + channel) * 2;
      file.setInt16(at, Math.min(Math.round(level * 2 ** 15), 2 ** 15 - 1), true);
    }
  });
  return new Uint8Array(file.buffer);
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

function writeHeader(file: DataView, channels: number, rate: number): void {
  const text = (at: number, value: string) =>
    new Uint8Array(file.buffer).set(new TextEncoder().encode(value), at);
  text(0, 'RIFF');
  file.setUint32(4, file.byteLength - 8, true);
  text(8, 'WAVEfmt ');
  file.setUint32(16, 16, true);
  file.setUint16(20, 1, true);
  file.setUint16(22, channels, true);
  file.setUint32(24, rate, true);
  file.setUint32(28, rate * channels * 2, true);
  file.setUint16(32, channels * 2, true);
  file.setUint16(34, 16, true);
  text(36, 'data');
  file.setUint32(40, file.byteLength - HEADER_BYTES, true);
}
