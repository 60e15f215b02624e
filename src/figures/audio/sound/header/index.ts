import { NoSoundTrack, textAt, type Header } from './header';
import { matroskaHeader } from './matroska';
import { mp4Header } from './mp4';
import { mpegHeader } from './mpeg';
import { aiffHeader, auHeader, wavHeader } from './uncompressed';
import { flacHeader, oggHeader } from './xiph';

export type { Header, Pcm } from './header';

const named = (encoding: string, type?: string) => (): Header => ({ encoding, type });

/** How each format starts. */
const FORMATS: [RegExp, (view: DataView) => Header | undefined][] = [
  [/^(RIFF|RIFX|RF64|BW64)....WAVE/s, wavHeader],
  [/^FORM....AIF[FC]/s, aiffHeader],
  [/^\.snd/, auHeader],
  [/^fLaC/, flacHeader],
  [/^OggS/, oggHeader],
  [/^....(ftyp|moov|mdat|wide)/s, mp4Header],
  [/^.E\xdf\xa3/s, matroskaHeader],
  [/^caff/, named('Core Audio (CAF)', 'audio/x-caf')],
  [/^riff\.\x91/, named('Wave64')],
  [/^NIST_1A/, named('NIST SPHERE')],
  [/^Creative Voice/, named('Creative Voice (VOC)')],
  [/^0&\xb2u/, named('Windows Media (WMA)')],
  [/^wvpk/, named('WavPack')],
  [/^MAC /, named("Monkey's Audio (APE)")],
  [/^TTA1/, named('True Audio (TTA)')],
  [/^(DSD |FRM8)/, named('DSD')],
  [/^#!AMR/, named('AMR')],
  [/^\vw/, named('AC-3')],
  [/^MThd/, named('MIDI')]
];

/** Absent for a file that is damaged, or of no known audio format. */
export function headerOf(file: ArrayBuffer): Header | 'no sound' | undefined {
  try {
    const start = afterTags(new DataView(file));
    const view = new DataView(file, start);
    const opening = textAt(view, 0, Math.min(16, view.byteLength));
    const read = FORMATS.find(([signature]) => signature.test(opening))?.[1] ?? mpegHeader;
    const header = read(view);
    return header && { ...header, start: start + (header.start ?? 0) };
  } catch (error) {
    if (error instanceof NoSoundTrack) {
      return 'no sound';
    }
    // The file ends inside its header.
    if (error instanceof RangeError) {
      return undefined;
    }
    throw error;
  }
}

/** Skips ID3 tags, whose cover art may hold anything. */
function afterTags(view: DataView): number {
  let at = 0;
  while (textAt(view, at, 3) === 'ID3') {
    const size = [6, 7, 8, 9].reduce((sum, byte) => sum * 128 + view.getUint8(at + byte), 0);
    const footer = view.getUint8(at + 5) & 0x10 ? 10 : 0;
    at += 10 + size + footer;
  }
  return at;
}
