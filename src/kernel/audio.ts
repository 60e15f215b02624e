import { classOf } from '../format/data/contents';
import { toBase64 } from '../format/data/encode';
import { PayloadError } from '../format/payload';
import { encodeWav } from './wav';

/** How each kind of audio file starts. */
const SIGNATURES = [
  [/^(RIFF|RIFX|RF64|BW64)....WAVE/s, 'audio/wav'],
  [/^FORM....AIF[FC]/s, 'audio/aiff'],
  [/^\.snd/, 'audio/basic'],
  [/^caff/, 'audio/x-caf'],
  [/^OggS/, 'audio/ogg'],
  [/^fLaC/, 'audio/flac'],
  [/^....ftyp/s, 'audio/mp4'],
  [/^.E\xdf\xa3/s, 'audio/webm'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'audio/aac'],
  [/^(ID3|\xff[\xe0-\xff])/, 'audio/mpeg']
] as const;

/** Bytes. A file that would not fit in a payload is better linked, in the hope that it is served. */
const MOST_EMBEDDED = 190_000_000;

/** A `wavesurfer` figure's source: a link where the browser can follow one, or else the audio. */
export function audioAddress(source: unknown, rate: unknown): string {
  if (typeof source === 'string' || source instanceof URL) {
    return isLocalFile(source) || isBehindLink(`${source}`) ? embed(readFile(source)) : `${source}`;
  }
  if (typeof rate === 'number') {
    return embed(encodeWav(source, rate));
  }
  if (['Uint8Array', 'ArrayBuffer'].includes(classOf(source))) {
    return embed(new Uint8Array(source as ArrayBuffer));
  }
  throw new PayloadError(
    'The audio "source" must be a URL, a path, the bytes of a file, or samples with a "rate".'
  );
}

/** The server has only what is beside the notebook, so it cannot serve a path from the root. */
function isLocalFile(source: string | URL): boolean {
  const { isAbsolute } = process.getBuiltinModule('node:path');
  const address = `${source}`;
  return address.startsWith('file:') || (isAbsolute(address) && !address.startsWith('//'));
}

/** Nor does it follow a link out of its root, which may be the notebook's folder. */
function isBehindLink(path: string): boolean {
  const { existsSync, realpathSync, statSync } = process.getBuiltinModule('node:fs');
  const { isAbsolute, relative, sep } = process.getBuiltinModule('node:path');
  const leaves = (file: string) => {
    const way = relative('.', file);
    return way.split(sep)[0] === '..' || isAbsolute(way);
  };
  if (path.startsWith('//') || !existsSync(path) || leaves(path)) {
    return false;
  }
  return leaves(realpathSync(path)) && statSync(path).size < MOST_EMBEDDED;
}

function readFile(source: string | URL): Uint8Array {
  const { readFileSync } = process.getBuiltinModule('node:fs');
  return readFileSync(`${source}`.startsWith('file:') ? new URL(source) : source);
}

function embed(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  const type = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (!type) {
    throw new PayloadError(
      'The audio "source" is not a WAV, AIFF, AU, MP3, Ogg, FLAC, MP4, AAC or WebM file. ' +
        'If it is samples, give their "rate".'
    );
  }
  return `data:${type};base64,${toBase64(bytes)}`;
}
