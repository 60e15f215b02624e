/** MP3, MP2 and raw AAC, which are bare frames with no signature. */

import type { Header } from './header';

export const AAC_RATES = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350
];
const MPEG_RATES = [44100, 48000, 32000];
/** By the version bits of a frame: MPEG 2.5, reserved, MPEG 2 and MPEG 1. */
const MPEG_DIVISORS = [4, NaN, 2, 1];
/** Kilobits a second, by the bit-rate bits of a frame. */
const BIT_RATES = {
  MP2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  MP3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  atLowRates: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160]
};
/** Bytes of padding or junk that may come before the first frame. */
const SEARCH = 65536;

type Frame = Header & { length: number };

export function mpegHeader(view: DataView): Header | undefined {
  for (let start = 0; start < Math.min(SEARCH, view.byteLength); start++) {
    const frame = frameAt(view, start);
    if (frame && isFollowed(view, start, frame)) {
      const { encoding, type, rate } = frame;
      return { encoding, type, rate, start };
    }
  }
  return undefined;
}

/** Junk can look like a frame or two, but hardly like three in a row. */
function isFollowed(view: DataView, start: number, first: Frame): boolean {
  // At a free bit rate, a frame does not tell its length.
  if (first.length === 0) {
    return start === 0;
  }
  let at = start + first.length;
  for (let count = 1; count < 3 && at !== view.byteLength; count++) {
    const next = frameAt(view, at);
    if (!next || next.rate !== first.rate || next.encoding !== first.encoding) {
      return false;
    }
    at += next.length;
  }
  return true;
}

function frameAt(view: DataView, at: number): Frame | undefined {
  if (at + 7 > view.byteLength || view.getUint16(at) < 0xffe0) {
    return undefined;
  }
  const header = view.getUint32(at);
  const bits = (shift: number, count: number) => (header >>> shift) & (2 ** count - 1);
  const [version, layer] = [bits(19, 2), bits(17, 2)];
  if (layer === 0) {
    const rate = AAC_RATES[bits(10, 4)];
    const length = (view.getUint32(at + 2) >>> 5) & 0x1fff;
    const isAac = version >= 2 && rate && length >= 7;
    return isAac ? { encoding: 'AAC', type: 'audio/aac', rate, length } : undefined;
  }
  const encoding = layer === 1 ? 'MP3' : 'MP2';
  const rate = Number(MPEG_RATES[bits(10, 2)]) / Number(MPEG_DIVISORS[version]);
  const bitRate = BIT_RATES[version === 3 ? encoding : 'atLowRates'][bits(12, 4)];
  if (layer === 3 || !rate || bitRate === undefined) {
    return undefined;
  }
  const bytes = (encoding === 'MP3' && version !== 3 ? 72000 : 144000) * bitRate;
  const length = bitRate && Math.floor(bytes / rate) + bits(9, 1);
  return { encoding, type: 'audio/mpeg', rate, length };
}
