import { packageAt } from '../format/npm';

const MEDIA = /\.(wav|mp3|ogg|oga|opus|flac|m4a|aac|aiff?|webm|mp4)\b/i;
/** What a note says of a URL that gave no answer. */
const UNREACHED =
  /^Could not load ((?:npm:|https?:)\S+?)(?:\.$|(?: from \S+)?: (?:it is missing or|nothing arrived))/;
const COMMAND =
  'To work offline, save the notebook, and with a network run this in its folder or one above: ' +
  'jupyter htmlscript vendor';

/** `hint`, and for a library that is out of reach, the command that vendors it. */
export function withVendorHint(name: string, hint?: string): string | undefined {
  const isLibrary = /^(npm:|https?:)/.test(name) && !MEDIA.test(name);
  return isLibrary ? [hint, COMMAND].filter(Boolean).join('\n') : hint;
}

/** The command, if a page went on without a library. It would not mend a map tile or a photo. */
export function hintsForNotes(notes: string[]): string[] {
  const names = notes.flatMap(note => UNREACHED.exec(note)?.[1] ?? []);
  return names.some(name => /\.(m?js|css)\b/.test(name) || packageAt(name)) ? [COMMAND] : [];
}
