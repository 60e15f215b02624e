import { download, UnreachableError } from '../../../browser/download';
import { OutputError } from '../../../browser/problem';
import { onAbort } from '../../../browser/signal';
import { MOST_CHANNELS } from '../../../format/wav';
import type { FigureContext } from '../../figure';
import type { Options } from '../options';
import { decode, peaksOf, type Samples } from './decode';
import { headerOf, type Header, type Pcm } from './header';
import { openMedia, type Opening } from './media';
import { playableCopy, playingFactors, readPcm } from './pcm';
import { holdsNoSound, undecodable, unreadable } from './refusals';
import type { Source } from './source';

export interface Sound {
  media: HTMLAudioElement;
  /** Seconds. */
  duration: number;
  /** The outline of each channel. */
  peaks: Float32Array[];
  /** Absent for a file that the page may not read. */
  header?: Header;
  /** Kept only for a spectrogram. */
  samples?: Samples;
  /** Why there is no waveform. */
  shortfall?: string;
}

/** Samples a channel: an hour at 48 kHz, which in stereo decodes to 1.4 GB. */
const MOST_SAMPLES = 3600 * 48000;
const TOO_LONG = 'the file is over the limit of an hour at 48 kHz';
const MOST_DRAWN_CHANNELS = 64;
/** For a file whose header has no rate. */
const USUAL_RATE = 48000;

/** Loads a file for playing and drawing. It is silenced and let go when `signal` aborts. */
export async function loadSound(
  source: Source,
  options: Options,
  { host, signal, trusted }: FigureContext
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
    // A browser plays files that it does not let a page read, but such a one may be a playlist.
    if (!trusted) {
      throw source.server ? unreadable(name) : error;
    }
    const opening = { name, timeout, signal, refusal: error };
    const media = await openMedia(url, opening).catch(() => Promise.reject(error));
    if (!Number.isFinite(media.duration)) {
      throw new OutputError(`Could not play ${name}: it is a stream of unknown length.`);
    }
    return undrawn(media, options, 'the page may play this file but not read it');
  }

  const file = await blob.arrayBuffer();
  const header = headerOf(file);
  if (header === 'no sound' || header?.pcm?.frames === 0) {
    throw holdsNoSound(name);
  }
  const refusal = undecodable(name, header);
  // A browser fetches what a playlist names. So it gets known audio only, from its first byte.
  if (!header?.type && !header?.pcm) {
    throw refusal;
  }
  const audio = blob.slice(header.start, blob.size, header.type);
  const loading = { file, audio, header, options, opening: { name, timeout, signal, refusal } };
  return { ...(await (header.pcm ? loadPcm(header.pcm, loading) : loadCoded(loading))), header };
}

interface Loading {
  file: ArrayBuffer;
  /** The part of the file that the browser may get. */
  audio: Blob;
  header: Header;
  options: Options;
  opening: Opening;
}

async function loadPcm(pcm: Pcm, { file, audio, options, opening }: Loading): Promise<Sound> {
  const { name, signal } = opening;
  const { frames, channels, rate, isOrdinary } = pcm;
  if (isOrdinary && (frames > MOST_SAMPLES || (options.peaks && !options.spectrogram))) {
    return undrawn(await openMedia(audio, opening), options, TOO_LONG);
  }
  if (channels > MOST_DRAWN_CHANNELS) {
    throw new OutputError(
      `Could not play ${name}: it has ${channels} channels, and the limit is ${MOST_DRAWN_CHANNELS}.`
    );
  }
  const copied = frames * playingFactors(rate).faster * (channels > MOST_CHANNELS ? 1 : channels);
  if (!isOrdinary && copied > 2 * MOST_SAMPLES) {
    const refusal = new OutputError(`Could not play ${name}: it is too long to convert.`, {
      hint: 'The limit is an hour of stereo at 48 kHz, or six hours of mono below 8 kHz.'
    });
    return undrawn(await openMedia(audio, { ...opening, refusal }), options, TOO_LONG);
  }
  const samples = await readPcm(file, pcm, signal);
  const isAsStored = isOrdinary && (!samples.isScaled || copied > 2 * MOST_SAMPLES);
  const media = await openMedia(isAsStored ? audio : await playableCopy(samples, signal), opening);
  return drawn(media, samples, options, signal);
}

async function loadCoded({ file, audio, header, options, opening }: Loading): Promise<Sound> {
  const { signal, refusal } = opening;
  const media = await openMedia(audio, opening);
  const rate = header.rate || options.sampleRate || USUAL_RATE;
  const isUnwanted = options.peaks && !options.spectrogram;
  if (Number.isFinite(media.duration) && (isUnwanted || media.duration * rate > MOST_SAMPLES)) {
    return undrawn(media, options, TOO_LONG);
  }
  const bytes = header.start ? file.slice(header.start) : file;
  const samples = await decode(bytes, rate).catch(() => Promise.reject(refusal));
  return drawn(media, samples, options, signal);
}

async function drawn(
  media: HTMLAudioElement,
  samples: Samples,
  options: Options,
  signal: AbortSignal
): Promise<Sound> {
  const peaks =
    options.peaks ?? (await Promise.all(samples.channels.map(one => peaksOf(one, signal))));
  const duration = (samples.channels[0]?.length ?? 0) / samples.rate;
  if (!options.spectrogram) {
    return { media, duration, peaks };
  }
  // A browser may hold on to the last button that was used, and through it to all of this.
  onAbort(signal, () => samples.channels.splice(0));
  return { media, duration, peaks, samples };
}

/** With the author's outline, or else with none, for `reason`. */
function undrawn(media: HTMLAudioElement, options: Options, reason: string): Sound {
  const { duration } = media;
  if (options.peaks) {
    const shortfall = options.spectrogram && `No spectrogram: ${reason}.`;
    return { media, duration, peaks: options.peaks, shortfall };
  }
  return { media, duration, peaks: [new Float32Array(2)], shortfall: `No waveform: ${reason}.` };
}

export function channelsOf({ peaks: { length } }: Sound): string {
  return ['mono', 'stereo'][length - 1] ?? `${length} channels`;
}
