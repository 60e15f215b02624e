import { element } from '../../../browser/dom';
import { stalled } from '../../../browser/download';
import type { OutputError } from '../../../browser/problem';
import { childController, onAbort } from '../../../browser/signal';
import { holdsNoSound } from './refusals';

export interface Opening {
  name: string;
  /** Seconds. */
  timeout: number;
  /** What to say if the browser refuses the sound. */
  refusal: OutputError;
  signal: AbortSignal;
}

/** An element that knows the sound's length. It is silenced and let go when `signal` aborts. */
export async function openMedia(
  source: Blob | string,
  { name, timeout, refusal, signal }: Opening
): Promise<HTMLAudioElement> {
  signal.throwIfAborted();
  const src = typeof source === 'string' ? source : URL.createObjectURL(source);
  const isCopy = src !== source;
  const media = element('audio', { preload: 'auto', src });
  onAbort(signal, () => {
    media.pause();
    media.removeAttribute('src');
    media.load();
    if (isCopy) {
      URL.revokeObjectURL(src);
    }
  });
  const opening = childController(signal);
  await new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(stalled(name, timeout)), timeout * 1000);
    media.addEventListener('loadedmetadata', resolve, opening);
    media.addEventListener('error', () => reject(refusal), opening);
    onAbort(opening.signal, () => {
      clearTimeout(timer);
      reject(signal.reason);
    });
  }).finally(() => opening.abort());
  if (media.duration === 0) {
    throw holdsNoSound(name);
  }
  return media;
}
