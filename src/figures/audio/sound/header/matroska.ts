/** WebM and Matroska. */

import { bitsAt, NoSoundTrack, quoted, textAt, type Header } from './header';
import { OPUS_RATE } from './xiph';

/** The content of an element. */
type Part = { at: number; end: number };

const IDS = {
  segment: 0x18538067,
  tracks: 0x1654ae6b,
  track: 0xae,
  codec: 0x86,
  audio: 0xe1,
  rate: 0xb5,
  outputRate: 0x78b5
};
const CODECS: [RegExp, string][] = [
  [/^A_OPUS/, 'Opus'],
  [/^A_VORBIS/, 'Vorbis'],
  [/^A_FLAC/, 'FLAC'],
  [/^A_AAC/, 'AAC'],
  [/^A_ALAC/, 'ALAC'],
  [/^A_MPEG\/L3/, 'MP3'],
  [/^A_E?AC3/, 'AC-3']
];
const DEFAULT_RATE = 8000;

export function matroskaHeader(view: DataView): Header | undefined {
  const find = (outer: Part | undefined, id: number) => partsOf(view, outer, id).next().value;
  const tracks = find(find({ at: 0, end: view.byteLength }, IDS.segment), IDS.tracks);
  if (!tracks) {
    return undefined;
  }
  for (const track of partsOf(view, tracks, IDS.track)) {
    const codec = find(track, IDS.codec);
    const code = codec ? textAt(view, codec.at, Math.min(codec.end - codec.at, 32)) : '';
    if (code.startsWith('A_')) {
      const name = CODECS.find(([start]) => start.test(code))?.[1] ?? quoted(code);
      const audio = find(track, IDS.audio);
      const stated = find(audio, IDS.outputRate) ?? find(audio, IDS.rate);
      const rate = name === 'Opus' ? OPUS_RATE : stated ? floatOf(view, stated) : DEFAULT_RATE;
      const encoding = `${name} in WebM or Matroska`;
      return rate >= 1 && rate < 2 ** 32 ? { encoding, type: 'audio/webm', rate } : undefined;
    }
  }
  throw new NoSoundTrack();
}

function floatOf(view: DataView, { at, end }: Part): number {
  return end - at === 4 ? view.getFloat32(at) : view.getFloat64(at);
}

function* partsOf(view: DataView, outer: Part | undefined, id: number): Generator<Part, undefined> {
  // The leading zeros of a number tell how many more bytes it has.
  const widthAt = (at: number) => Math.clz32(view.getUint8(at)) - 23;
  for (let at = outer?.at ?? 0; outer && at < outer.end;) {
    const sizeAt = at + widthAt(at);
    const width = widthAt(sizeAt);
    const read = bitsAt(view, at);
    const found = read(8 * (sizeAt - at));
    read(width);
    const size = read(7 * width);
    const isOpen = size >= 2 ** (7 * width) - 1;
    at = isOpen ? outer.end : Math.min(sizeAt + width + size, outer.end);
    if (found === id) {
      yield { at: sizeAt + width, end: at };
    }
  }
}
