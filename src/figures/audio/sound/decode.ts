import { paced } from '../pace';

export interface Samples {
  channels: Float32Array[];
  /** Samples a second in `channels`. */
  rate: number;
}

/** Points a channel that wavesurfer gets. It reads them all at every redraw. */
const MOST_PEAKS = 300_000;
const PEAKS_A_STEP = 500;
/** Every browser decodes within these rates, and most go further. */
const [SAFE_LEAST, SAFE_MOST] = [8000, 96000];

/** Decodes off the main thread. An offline context holds no audio device, and needs no closing. */
export async function decode(file: ArrayBuffer, rate: number): Promise<Samples> {
  const buffer = await offlineContext(rate).decodeAudioData(file);
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, index) =>
    buffer.getChannelData(index)
  );
  return { channels, rate: buffer.sampleRate };
}

function offlineContext(rate: number): OfflineAudioContext {
  try {
    return new OfflineAudioContext(1, 1, rate);
  } catch {
    return new OfflineAudioContext(1, 1, Math.min(Math.max(rate, SAFE_LEAST), SAFE_MOST));
  }
}

/** The loudest sample of each short stretch, so that no click goes missing from the waveform. */
export async function peaksOf(samples: Float32Array, signal: AbortSignal): Promise<Float32Array> {
  const peaks = new Float32Array(Math.min(samples.length, MOST_PEAKS));
  const stretch = samples.length / peaks.length;
  const step = (index: number) => {
    const last = Math.min((index + 1) * PEAKS_A_STEP, peaks.length);
    for (let peak = index * PEAKS_A_STEP; peak < last; peak++) {
      peaks[peak] = loudest(samples, Math.round(peak * stretch), Math.round((peak + 1) * stretch));
    }
  };
  await paced(Math.ceil(peaks.length / PEAKS_A_STEP), step, signal);
  return peaks;
}

function loudest(samples: Float32Array, from: number, to: number): number {
  let most = 0;
  for (let at = from; at < to; at++) {
    const size = Math.abs(samples[at] ?? 0);
    if (size > most) {
      most = size;
    }
  }
  return most;
}
