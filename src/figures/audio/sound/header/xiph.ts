/** FLAC and Ogg. */

import { NoSoundTrack, textAt, type Header } from './header';

/** Opus is decoded at this rate, whatever went in. */
export const OPUS_RATE = 48000;
const FIRST_PAGE = 2;

export function flacHeader(view: DataView): Header {
  return { encoding: 'FLAC', type: 'audio/flac', rate: flacRate(view, 0) };
}

/** `at` is four bytes before the first block. */
export function flacRate(view: DataView, at: number): number {
  return view.getUint32(at + 18) >>> 12;
}

/** The first page of each stream comes before all others, and a video's before its sound's. */
export function oggHeader(view: DataView): Header {
  const type = 'audio/ogg';
  for (let at = 0; view.getUint8(at + 5) & FIRST_PAGE;) {
    const segments = view.getUint8(at + 26);
    const packet = at + 27 + segments;
    const opening = textAt(view, packet, 8);
    if (opening.startsWith('\x01vorbis')) {
      return { encoding: 'Vorbis in Ogg', type, rate: view.getUint32(packet + 12, true) };
    }
    if (opening.startsWith('\x7fFLAC')) {
      return { encoding: 'FLAC in Ogg', type, rate: flacRate(view, packet + 9) };
    }
    if (opening === 'OpusHead') {
      return { encoding: 'Opus in Ogg', type, rate: OPUS_RATE };
    }
    if (opening.startsWith('Speex')) {
      return { encoding: 'Speex in Ogg' };
    }
    const sizes = Array.from({ length: segments }, (_, index) => view.getUint8(at + 27 + index));
    at = sizes.reduce((sum, size) => sum + size, packet);
  }
  throw new NoSoundTrack();
}
