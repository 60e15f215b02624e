/** MP4 and QuickTime. */

import { bitsAt, NoSoundTrack, quoted, textAt, type Header } from './header';
import { AAC_RATES } from './mpeg';
import { flacRate, OPUS_RATE } from './xiph';

/** The content of a box. */
type Box = { name: string; at: number; end: number };

const CODECS: Record<string, string> = {
  mp4a: 'AAC',
  alac: 'ALAC',
  fLaC: 'FLAC',
  Opus: 'Opus',
  '.mp3': 'MP3',
  'ac-3': 'AC-3',
  'ec-3': 'E-AC-3',
  samr: 'AMR',
  sawb: 'AMR',
  ima4: 'IMA ADPCM',
  enca: 'encrypted audio',
  drms: 'encrypted audio'
};
/** Bytes of a sound's description before its boxes, by QuickTime's version of it. */
const ENTRY_BYTES = [28, 44, 64];
const SELF_CONTAINED = 1;

export function mp4Header(view: DataView): Header | undefined {
  const movie = find(view, { name: '', at: 0, end: view.byteLength }, 'moov');
  if (!movie) {
    return undefined;
  }
  const tracks = boxesIn(view, movie).filter(({ name }) => name === 'trak');
  // Some browsers fetch what such a file points to.
  if (find(view, movie, 'rmra') || tracks.some(track => pointsElsewhere(view, track))) {
    return { encoding: 'MP4 that refers to other files' };
  }
  const track = tracks.find(track => {
    const handler = find(view, track, 'mdia', 'hdlr');
    return handler && textAt(view, handler.at + 8, 4) === 'soun';
  });
  if (!track) {
    throw new NoSoundTrack();
  }
  const [entry] = entriesOf(view, find(view, track, 'mdia', 'minf', 'stbl', 'stsd'));
  if (!entry) {
    return undefined;
  }
  const encoding = `${CODECS[entry.name] ?? quoted(entry.name)} in MP4`;
  return { encoding, type: 'audio/mp4', rate: rateOf(view, entry) || timeScale(view, track) };
}

function pointsElsewhere(view: DataView, track: Box): boolean {
  const references = entriesOf(view, find(view, track, 'mdia', 'minf', 'dinf', 'dref'));
  return references.some(({ at, end }) => end > at + 4 && !(view.getUint32(at) & SELF_CONTAINED));
}

/** The description's own field ends at 65,535, so the codec's word counts for more. */
function rateOf(view: DataView, entry: Box): number | undefined {
  const version = view.getUint16(entry.at + 8);
  const stated = version === 2 ? view.getFloat64(entry.at + 32) : view.getUint16(entry.at + 24);
  const inner = { ...entry, at: entry.at + (ENTRY_BYTES[version] ?? Infinity) };
  const flac = find(view, inner, 'dfLa');
  const stream = find(view, inner, 'esds') ?? find(view, inner, 'wave', 'esds');
  if (entry.name === 'Opus') {
    return OPUS_RATE;
  }
  const coded = flac ? flacRate(view, flac.at) : stream && aacRate(view, stream);
  // HE-AAC codes half its rate, and need not say so.
  const rate = coded && stated !== 2 * coded ? coded : stated;
  return rate >= 1 && rate < 2 ** 32 ? rate : undefined;
}

/** The configuration is in the third of three descriptors, each inside the last. */
function aacRate(view: DataView, stream: Box): number | undefined {
  let at = stream.at + 4;
  let size = 0;
  const enter = (tag: number) => {
    const isThere = at < stream.end && view.getUint8(at++) === tag;
    size = 0;
    for (let byte = 128; isThere && byte >= 128; size = size * 128 + (byte & 127)) {
      byte = view.getUint8(at++);
    }
    return isThere;
  };
  const skip = (bytes: number) => (at += bytes);
  if (!(enter(3) && skip(3) && enter(4) && skip(13) && enter(5))) {
    return undefined;
  }
  const read = bitsAt(view, at);
  const readRate = () => {
    const index = read(4);
    return index === 15 ? read(24) : AAC_RATES[index];
  };
  const profile = read(5);
  if (profile === 31) {
    read(6);
  }
  const rate = readRate();
  read(4);
  // HE-AAC tells its full rate in one of two ways.
  if (profile === 5 || profile === 29) {
    return readRate();
  }
  const isExtended = size >= 5 && read(3) === 0 && read(11) === 0x2b7 && read(5) === 5 && read(1);
  return isExtended ? readRate() : rate;
}

function timeScale(view: DataView, track: Box): number | undefined {
  const media = find(view, track, 'mdia', 'mdhd');
  return media && view.getUint32(media.at + (view.getUint8(media.at) === 1 ? 20 : 12));
}

function find(view: DataView, box: Box | undefined, ...path: string[]): Box | undefined {
  return path.reduce((outer, name) => boxesIn(view, outer).find(one => one.name === name), box);
}

/** The boxes of a table, which starts with a version and a count. */
function entriesOf(view: DataView, table?: Box): Box[] {
  return boxesIn(view, table && { ...table, at: table.at + 8 });
}

function boxesIn(view: DataView, outer?: Box): Box[] {
  const boxes: Box[] = [];
  for (let at = outer?.at ?? 0; outer && at + 8 <= outer.end;) {
    const short = view.getUint32(at);
    const size = short === 1 ? Number(view.getBigUint64(at + 8)) : short || Infinity;
    const end = Math.min(at + Math.max(8, size), outer.end);
    boxes.push({ name: textAt(view, at + 4, 4), at: at + (short === 1 ? 16 : 8), end });
    at = end;
  }
  return boxes;
}
