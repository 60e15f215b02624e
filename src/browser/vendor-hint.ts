const MEDIA = /\.(wav|mp3|ogg|oga|opus|flac|m4a|aac|aiff?|webm|mp4)\b/i;
const COMMAND =
  'To work offline, save the notebook, and with a network run this in its folder or one above: ' +
  'jupyter htmlscript vendor';

/** `hint`, and for a library that is out of reach, the command that vendors it. */
export function withVendorHint(name: string, hint?: string): string | undefined {
  const isLibrary = /^(npm:|https?:)/.test(name) && !MEDIA.test(name);
  return isLibrary ? [hint, COMMAND].filter(Boolean).join('\n') : hint;
}
