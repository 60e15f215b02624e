/** WAV, AIFF and AU: the formats that as a rule hold plain samples. */

import { HIGHEST_RATE, LOWEST_RATE, MOST_CHANNELS, STEP_CHUNK } from '../../../../format/wav';
import { quoted, textAt, type Header, type Pcm } from './header';

type Coding = Pick<Pcm, 'kind' | 'width' | 'isLittleEndian'>;
type Chunk = { at: number; size: number };

const WIDTHS = {
  signed: [1, 2, 3, 4, 8],
  unsigned: [1],
  float: [4, 8],
  'µ-law': [1],
  'A-law': [1]
};
/** The kinds and widths of WAV that every browser plays. */
const ORDINARY = /^(unsigned 1|signed [234]|float 4|.-law 1)$/;

const WAV_KINDS: Record<number, Pcm['kind']> = { 1: 'signed', 3: 'float', 6: 'A-law', 7: 'µ-law' };
const WAV_CODECS: Record<number, string> = {
  0x02: 'Microsoft ADPCM',
  0x10: 'OKI ADPCM',
  0x11: 'IMA ADPCM',
  0x20: 'Yamaha ADPCM',
  0x31: 'GSM 6.10',
  0x38: 'NMS ADPCM',
  0x40: 'G.721 ADPCM',
  0x45: 'G.726 ADPCM',
  0x50: 'MP2',
  0x55: 'MP3',
  0xff: 'AAC',
  0x161: 'WMA',
  0x28f: 'G.722 ADPCM',
  0x2000: 'AC-3',
  0x2001: 'DTS'
};
const EXTENSIBLE = 0xfffe;

export function wavHeader(view: DataView): Header | undefined {
  const container = textAt(view, 0, 4);
  const isLittleEndian = container !== 'RIFX';
  const short = (at: number) => view.getUint16(at, isLittleEndian);
  const long = (at: number) => view.getUint32(at, isLittleEndian);
  const chunks = chunksOf(view, isLittleEndian);
  const [format, data, sizes, steps] = ['fmt ', 'data', 'ds64', STEP_CHUNK].map(id =>
    chunks.get(id)
  );
  if (!format || !data) {
    return undefined;
  }
  const tag = short(format.at) === EXTENSIBLE ? long(format.at + 24) & 0xffff : short(format.at);
  const [channels, rate] = [short(format.at + 2), long(format.at + 4)];
  const kind = WAV_KINDS[tag];
  if (!kind) {
    const codec = WAV_CODECS[tag] ?? `codec 0x${tag.toString(16)}`;
    return { encoding: `${codec} in WAV`, type: 'audio/wav', rate };
  }

  const width = Math.ceil(short(format.at + 14) / 8);
  // A recorder that was cut off leaves both sizes as they were before the first sample.
  const isUnfinished = data.size === 0 && long(4) <= data.at;
  const stated = sizes ? Number(view.getBigUint64(sizes.at + 8, true)) : data.size;
  const size = isUnfinished || (sizes && stated === 0) ? Infinity : stated;
  const isUnsigned = kind === 'signed' && width === 1;
  const coding: Coding = { kind: isUnsigned ? 'unsigned' : kind, width, isLittleEndian };
  const header = pcmHeader('WAV', view, coding, { channels, rate, at: data.at, size });
  const pcm = header?.pcm;
  if (pcm) {
    const step = (steps?.size === 4 && long(steps.at)) || 1;
    pcm.isOrdinary =
      container === 'RIFF' &&
      ORDINARY.test(`${pcm.kind} ${width}`) &&
      data.at + size <= view.byteLength &&
      channels <= MOST_CHANNELS &&
      rate >= LOWEST_RATE &&
      rate <= HIGHEST_RATE;
    pcm.frames = Math.ceil(pcm.frames / step);
    pcm.stride *= step;
    header.rate = pcm.rate /= step;
    header.type = 'audio/wav';
  }
  return header;
}

/** By compression type: the kind, and the width where the header's is not to be believed. */
const AIFF_CODINGS = new Map<string, [Pcm['kind'], number?]>([
  ['none', ['signed']],
  ['twos', ['signed']],
  ['sowt', ['signed']],
  ['in24', ['signed', 3]],
  ['in32', ['signed', 4]],
  ['raw ', ['unsigned', 1]],
  ['fl32', ['float', 4]],
  ['fl64', ['float', 8]],
  ['ulaw', ['µ-law', 1]],
  ['alaw', ['A-law', 1]]
]);

export function aiffHeader(view: DataView): Header | undefined {
  const chunks = chunksOf(view, false);
  const [common, data] = [chunks.get('COMM'), chunks.get('SSND')];
  if (!common || !data) {
    return undefined;
  }
  const code = textAt(view, 8, 4) === 'AIFC' ? textAt(view, common.at + 18, 4) : 'none';
  const [kind, width = Math.ceil(view.getUint16(common.at + 6) / 8)] =
    AIFF_CODINGS.get(code.toLowerCase()) ?? [];
  if (!kind) {
    return { encoding: `${code === 'ima4' ? 'IMA ADPCM' : quoted(code)} in AIFF` };
  }
  // The rate is an 80-bit float.
  const exponent = view.getUint16(common.at + 8) - 16383;
  const rate = Number(view.getBigUint64(common.at + 10)) * 2 ** (exponent - 63);
  const skipped = 8 + view.getUint32(data.at);
  return pcmHeader(
    'AIFF',
    view,
    { kind, width, isLittleEndian: code === 'sowt' },
    {
      channels: view.getUint16(common.at),
      rate,
      at: data.at + skipped,
      // Written to a pipe, it has no size.
      size: data.size === 0 ? Infinity : data.size - skipped
    }
  );
}

const AU_CODINGS: Record<number, [Pcm['kind'], number]> = {
  1: ['µ-law', 1],
  2: ['signed', 1],
  3: ['signed', 2],
  4: ['signed', 3],
  5: ['signed', 4],
  6: ['float', 4],
  7: ['float', 8],
  27: ['A-law', 1]
};

export function auHeader(view: DataView): Header | undefined {
  const field = (index: number) => view.getUint32(4 * index);
  const code = field(3);
  const coding = AU_CODINGS[code];
  if (!coding) {
    return { encoding: `${code >= 23 && code <= 26 ? 'ADPCM' : `codec ${code}`} in AU` };
  }
  const [kind, width] = coding;
  const data = { at: field(1), size: field(2), rate: field(4), channels: field(5) };
  return pcmHeader('AU', view, { kind, width, isLittleEndian: false }, data);
}

function pcmHeader(
  container: string,
  view: DataView,
  coding: Coding,
  { channels, rate, at, size }: Chunk & { channels: number; rate: number }
): Header | undefined {
  if (channels === 0 || !(rate > 0 && rate < 2 ** 32)) {
    return undefined;
  }
  if (!WIDTHS[coding.kind].includes(coding.width)) {
    return { encoding: `${8 * coding.width}-bit ${coding.kind} PCM in ${container}` };
  }
  const stride = channels * coding.width;
  const frames = Math.max(0, Math.floor(Math.min(size, view.byteLength - at) / stride));
  const offset = view.byteOffset + at;
  const pcm = { ...coding, channels, rate, frames, stride, offset, isOrdinary: false };
  return { encoding: container, rate, pcm };
}

/** The first chunk of each name. The last one may claim more than the file has. */
function chunksOf(view: DataView, isLittleEndian: boolean): Map<string, Chunk> {
  const chunks = new Map<string, Chunk>();
  for (let at = 12; at + 8 <= view.byteLength;) {
    const [id, size] = [textAt(view, at, 4), view.getUint32(at + 4, isLittleEndian)];
    if (!/^[ -~]{4}$/.test(id)) {
      break;
    }
    chunks.set(id, chunks.get(id) ?? { at: at + 8, size });
    at += 8 + size + (size % 2);
  }
  return chunks;
}
