/** Plain samples are read here. Browsers refuse many of their widths and rates, and clip floats. */

import {
  blankWav,
  HIGHEST_RATE,
  interpolator,
  LOWEST_RATE,
  MOST_CHANNELS
} from '../../../format/wav';
import { paced } from '../pace';
import type { Samples } from './decode';
import type { Pcm } from './header';

/** Samples that are read, or weighed, in one step. */
const BLOCK = 65536;

/** Levels from -1 to 1. What would clip is scaled down, and what is not a number is silence. */
export async function readPcm(
  file: ArrayBuffer,
  pcm: Pcm,
  signal: AbortSignal
): Promise<Samples & { isScaled: boolean }> {
  const { frames, stride, offset, width, rate } = pcm;
  const levelAt = levelReader(new DataView(file), pcm);
  const channels = Array.from({ length: pcm.channels }, () => new Float32Array(frames));
  const blocks = Math.ceil(frames / BLOCK);
  const eachBlock = (work: (block: Float32Array, at: number) => void) =>
    paced(
      blocks * channels.length,
      index => {
        const [channel, first] = [Math.floor(index / blocks), (index % blocks) * BLOCK];
        const block = channels[channel]!.subarray(first, first + BLOCK);
        work(block, offset + first * stride + channel * width);
      },
      signal
    );

  let peak = 0;
  await eachBlock((block, at) => {
    let most = peak;
    for (let index = 0; index < block.length; index++) {
      const level = Math.fround(levelAt(at + index * stride));
      if (Number.isFinite(level)) {
        block[index] = level;
        most = Math.max(most, Math.abs(level));
      }
    }
    peak = most;
  });
  if (peak > 1) {
    const usesAllBits = pcm.kind === 'signed' && peak > 2 ** 32 / 2 ** 15;
    const scale = usesAllBits ? 2 ** 63 / 2 ** 15 : peak;
    await eachBlock(block => block.forEach((level, index) => (block[index] = level / scale)));
  }
  return { channels, rate, isScaled: peak > 1 };
}

function levelReader(view: DataView, { kind, width, isLittleEndian }: Pcm): (at: number) => number {
  const [high, low] = isLittleEndian ? [2, 0] : [0, 1];
  const readers: Record<string, (at: number) => number> = {
    'unsigned 1': at => view.getUint8(at) / 2 ** 7 - 1,
    'signed 1': at => view.getInt8(at) / 2 ** 7,
    'signed 2': at => view.getInt16(at, isLittleEndian) / 2 ** 15,
    'signed 3': at =>
      view.getInt8(at + high) / 2 ** 7 + view.getUint16(at + low, isLittleEndian) / 2 ** 23,
    'signed 4': at => view.getInt32(at, isLittleEndian) / 2 ** 31,
    // Mostly these are NumPy's default integers, which hold 16 bits and would be silence.
    'signed 8': at => Number(view.getBigInt64(at, isLittleEndian)) / 2 ** 15,
    'float 4': at => view.getFloat32(at, isLittleEndian),
    'float 8': at => view.getFloat64(at, isLittleEndian),
    'µ-law 1': at => {
      const code = view.getUint8(at) ^ 0xff;
      const size = ((8 * (code & 15) + 132) << ((code >> 4) & 7)) - 132;
      return (code & 128 ? -size : size) / 2 ** 15;
    },
    'A-law 1': at => {
      const code = view.getUint8(at) ^ 0x55;
      const [step, exponent] = [16 * (code & 15) + 8, (code >> 4) & 7];
      const size = exponent === 0 ? step : (step + 256) << (exponent - 1);
      return (code & 128 ? size : -size) / 2 ** 15;
    }
  };
  return readers[`${kind} ${width}`]!;
}

/** By what whole numbers a rate is raised and lowered for playing. */
export function playingFactors(rate: number): { faster: number; slower: number } {
  return { faster: Math.ceil(LOWEST_RATE / rate), slower: Math.ceil(rate / HIGHEST_RATE) };
}

/** The same sound as a WAV file that every browser plays. Too many channels are mixed into one. */
export async function playableCopy(samples: Samples, signal: AbortSignal): Promise<Blob> {
  const { channels, rate } = samples;
  const groups = channels.length > MOST_CHANNELS ? [channels] : channels.map(one => [one]);
  const { faster, slower } = playingFactors(rate);
  const length = Math.ceil((channels[0]?.length ?? 0) / slower);
  const { bytes, set } = blankWav({
    channels: groups.length,
    frames: length * faster,
    rate: (rate * faster) / slower
  });
  const size = Math.ceil(BLOCK / channels.length / slower / 4);
  const blocks = Math.ceil(length / size);
  const step = (index: number) => {
    const [phase, first] = [Math.floor(index / blocks), (index % blocks) * size];
    const levelAt = interpolator(phase / faster, slower);
    groups.forEach((group, channel) => {
      for (let frame = first; frame < Math.min(first + size, length); frame++) {
        let sum = 0;
        for (const one of group) {
          sum += levelAt(one, frame * slower);
        }
        set(frame * faster + phase, channel, sum / group.length);
      }
    });
  };
  await paced(blocks * faster, step, signal);
  return new Blob([bytes], { type: 'audio/wav' });
}
