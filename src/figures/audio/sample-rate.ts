/** Browsers resample while they decode and never tell the original rate, so it is read here. */

const MPEG_RATES = [44100, 48000, 32000];
/** By the version bits of a frame: MPEG 2.5, reserved, MPEG 2 and MPEG 1. */
const MPEG_DIVISORS = [4, NaN, 2, 1];
/** Kilobits a second in layer III, by the bit-rate bits of a frame. */
const MPEG1_BIT_RATES = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_BIT_RATES = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
/** Bytes of padding or junk that may come before an MP3's first frame. */
const MPEG_SEARCH = 65536;
const OPUS_RATE = 48000;

/** The sample rate of a WAV, FLAC, Ogg, MP3 or MP4 file. */
export function sampleRateOf(file: ArrayBuffer): number | undefined {
  try {
    const view = afterTags(new DataView(file));
    return containerRate(view) || undefined;
  } catch (error) {
    // The file ends inside its header.
    if (error instanceof RangeError) {
      return undefined;
    }
    throw error;
  }
}

function containerRate(view: DataView): number | undefined {
  if (has(view, 8, 'WAVE')) {
    return wavRate(view);
  }
  if (has(view, 0, 'fLaC')) {
    return flacRate(view, 0);
  }
  if (has(view, 0, 'OggS')) {
    return oggRate(view);
  }
  return has(view, 4, 'ftyp') ? mp4Rate(view) : mp3Rate(view);
}

function has(view: DataView, at: number, text: string): boolean {
  return [...text].every((letter, index) => view.getUint8(at + index) === letter.charCodeAt(0));
}

/** Skips ID3 tags, whose cover art may hold anything. */
function afterTags(view: DataView): DataView {
  let at = 0;
  while (has(view, at, 'ID3')) {
    const size = [6, 7, 8, 9].reduce((sum, byte) => sum * 128 + view.getUint8(at + byte), 0);
    const footer = view.getUint8(at + 5) & 0x10 ? 10 : 0;
    at += 10 + size + footer;
  }
  return new DataView(view.buffer, at);
}

function wavRate(view: DataView): number {
  let at = 12;
  while (!has(view, at, 'fmt ')) {
    const size = view.getUint32(at + 4, true);
    at += 8 + size + (size % 2);
  }
  return view.getUint32(at + 12, true);
}

function flacRate(view: DataView, at: number): number {
  return view.getUint32(at + 18) >>> 12;
}

function oggRate(view: DataView): number | undefined {
  const packet = 27 + view.getUint8(26);
  if (has(view, packet, '\x01vorbis')) {
    return view.getUint32(packet + 12, true);
  }
  if (has(view, packet, '\x7fFLAC')) {
    return flacRate(view, packet + 9);
  }
  return has(view, packet, 'OpusHead') ? OPUS_RATE : undefined;
}

/** The time scale of the first track, which in an audio file is its sample rate. */
function mp4Rate(view: DataView): number | undefined {
  let at = 0;
  for (const box of ['moov', 'trak', 'mdia', 'mdhd']) {
    while (!has(view, at + 4, box)) {
      const size = view.getUint32(at);
      at += Math.max(8, size === 1 ? Number(view.getBigUint64(at + 8)) : size);
    }
    at += 8;
  }
  const hasLongDates = view.getUint8(at) === 1;
  const scale = view.getUint32(at + (hasLongDates ? 20 : 12));
  const isVideoScale = scale % 8000 !== 0 && scale % 11025 !== 0;
  return isVideoScale ? undefined : scale;
}

function mp3Rate(view: DataView): number | undefined {
  for (let at = 0; at < MPEG_SEARCH; at++) {
    const frame = mp3Frame(view, at);
    // Junk can look like one frame, but hardly like two in a row.
    if (frame && mp3Frame(view, at + frame.length)?.rate === frame.rate) {
      return frame.rate;
    }
  }
  return undefined;
}

function mp3Frame(view: DataView, at: number): { rate: number; length: number } | undefined {
  const header = view.getUint32(at);
  const bits = (shift: number, count: number) => (header >>> shift) & (2 ** count - 1);
  const isMpeg1 = bits(19, 2) === 3;
  const isLayer3 = bits(21, 11) === 0x7ff && bits(17, 2) === 1;
  const rate = Number(MPEG_RATES[bits(10, 2)]) / Number(MPEG_DIVISORS[bits(19, 2)]);
  const bitRate = (isMpeg1 ? MPEG1_BIT_RATES : MPEG2_BIT_RATES)[bits(12, 4)];
  if (!isLayer3 || !rate || !bitRate) {
    return undefined;
  }
  return { rate, length: Math.floor(((isMpeg1 ? 144000 : 72000) * bitRate) / rate) + bits(9, 1) };
}
