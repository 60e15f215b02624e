import { OutputError } from '../../../browser/problem';
import { HIGHEST_RATE, LOWEST_RATE } from '../../../format/wav';
import type { Header } from './header';

/** What browsers play as a rule, so that a failure more likely means damage. */
const USUAL = /^(WAV|AIFF|AU|MP3|AAC|FLAC|Vorbis|Opus)\b/;

export function undecodable(name: string, header?: Header): OutputError {
  if (!header) {
    return new OutputError(`Could not decode ${name}: it is damaged, or not audio.`, {
      hint: 'The player reads WAV, AIFF, AU, MP3, AAC, Ogg, FLAC, MP4 and WebM, and no playlists.'
    });
  }
  const { encoding, rate = LOWEST_RATE } = header;
  const isOddRate = rate < LOWEST_RATE || rate > HIGHEST_RATE;
  const what = isOddRate ? `${encoding} at ${rate} Hz` : encoding;
  const message =
    USUAL.test(encoding) && !isOddRate
      ? `Could not decode ${name}: it is damaged, or this browser cannot play ${what}.`
      : `Could not play ${name}: it is ${what}, which this browser cannot play.`;
  return new OutputError(message, { hint: 'Convert it to WAV, as with: ffmpeg -i FILE sound.wav' });
}

export function holdsNoSound(name: string): OutputError {
  return new OutputError(`Could not play ${name}: it holds no sound.`);
}

export function unreadable(name: string): OutputError {
  return new OutputError(
    `Could not load ${name}: it is missing, or its server does not let this page read it.`,
    {
      hint: 'Only a trusted notebook plays a file that cannot be read and checked first.',
      transient: true
    }
  );
}
