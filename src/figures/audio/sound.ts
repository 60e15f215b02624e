import { element } from '../../browser/dom';
import { download, stalled, UnreachableError } from '../../browser/download';
import { OutputError } from '../../browser/problem';
import { childController, onAbort } from '../../browser/signal';
import type { FigureContext } from '../figure';
import { decode, peaksOf } from './decode';
import type { Samples } from './decode';
import type { Options } from './options';
import { sampleRateOf } from './sample-rate';
import type { Source } from './source';

export interface Sound {
  media: HTMLAudioElement;
  /** Seconds. */
  duration: number;
  /** The outline of each channel. */
  peaks: Float32Array[];
  /** The file's own sample rate, if it is known. */
  rate?: number;
  /** Kept only for a spectrogram. */
  samples?: Samples;
  /** Why there is no waveform. */
  shortfall?: string;
}

/** Samples a channel: an hour at 48 kHz, which in stereo decodes to 1.4 GB. */
const MOST_SAMPLES = 3600 * 48000;
/** For a file whose header is not understood. */
const USUAL_RATE = 48000;

/** Loads a file for playing and drawing. It is silenced and let go when `signal` aborts. */
export async function loadSound(
  source: Source,
  options: Options,
  { host, signal }: FigureContext
): Promise<Sound> {
  const { name, isLocal } = source;
  const timeout = host.settings().loadTimeout;
  const url = await source.url();
  let blob: Blob;
  try {
    ({ blob } = await download(url, { name, timeout, isLocal, signal }));
  } catch (error) {
    if (!(error instanceof UnreachableError)) {
      throw error;
    }
    // A browser plays files that it does not let a page read.
    const media = await openMedia(url, { name, timeout }, signal).catch(() =>
      Promise.reject(error)
    );
    if (!Number.isFinite(media.duration)) {
      throw new OutputError(`Could not play ${name}: it is a stream of unknown length.`);
    }
    return undrawn(media, options, 'the page may play this file but not read it');
  }

  // Servers mislabel audio, and with this type the browser looks at the content.
  const copy = URL.createObjectURL(blob.slice(0, blob.size, 'application/octet-stream'));
  onAbort(signal, () => URL.revokeObjectURL(copy));
  const media = await openMedia(copy, { name, timeout }, signal);
  if (options.peaks && !options.spectrogram && Number.isFinite(media.duration)) {
    return { media, duration: media.duration, peaks: options.peaks };
  }

  const file = await blob.arrayBuffer();
  const ownRate = sampleRateOf(file);
  const rate = options.sampleRate ?? ownRate ?? USUAL_RATE;
  const highest = Math.max(rate, ownRate ?? 0);
  if (Number.isFinite(media.duration) && media.duration * highest > MOST_SAMPLES) {
    return undrawn(media, options, 'the file is over the limit of an hour at 48 kHz');
  }
  signal.throwIfAborted();
  const samples = await decode(file, rate).catch(() => Promise.reject(undecodable(name)));
  const peaks =
    options.peaks ?? (await Promise.all(samples.channels.map(one => peaksOf(one, signal))));
  const duration = (samples.channels[0]?.length ?? 0) / samples.rate;
  if (!options.spectrogram) {
    return { media, duration, peaks, rate: ownRate };
  }
  // A browser may hold on to the last button that was used, and through it to all of this.
  onAbort(signal, () => samples.channels.splice(0));
  return { media, duration, peaks, rate: ownRate, samples };
}

function undrawn(media: HTMLAudioElement, { peaks }: Options, reason: string): Sound {
  const { duration } = media;
  if (peaks) {
    return { media, duration, peaks };
  }
  return { media, duration, peaks: [new Float32Array(2)], shortfall: `No waveform: ${reason}.` };
}

async function openMedia(
  src: string,
  { name, timeout }: { name: string; timeout: number },
  signal: AbortSignal
): Promise<HTMLAudioElement> {
  signal.throwIfAborted();
  const media = element('audio', { preload: 'auto', src });
  onAbort(signal, () => {
    media.pause();
    media.removeAttribute('src');
    media.load();
  });
  const opening = childController(signal);
  await new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(stalled(name, timeout)), timeout * 1000);
    media.addEventListener('loadedmetadata', resolve, opening);
    media.addEventListener('error', () => reject(undecodable(name)), opening);
    onAbort(opening.signal, () => {
      clearTimeout(timer);
      reject(signal.reason);
    });
  }).finally(() => opening.abort());
  if (media.duration === 0) {
    throw new OutputError(`Could not play ${name}: it holds no sound.`);
  }
  return media;
}

export function undecodable(name: string): OutputError {
  return new OutputError(`Could not decode ${name}: it is damaged, or not audio.`, {
    hint: 'The player reads WAV, MP3, Ogg and FLAC, and what else this browser can play.'
  });
}

export function channelsOf({ peaks: { length } }: Sound): string {
  return ['mono', 'stereo'][length - 1] ?? `${length} channels`;
}
