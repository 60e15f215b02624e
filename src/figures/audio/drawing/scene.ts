import type { WaveSurferOptions } from 'wavesurfer.js';
import type { Library } from '../library';
import type { Options } from '../options';
import type { Sound } from '../sound/sound';
import type { Palette } from './palette';
import { spectrogramStrip } from './spectrogram';
import type { Strip } from './strip';
import { TIMELINE_HEIGHT, timelineStrip } from './timeline';

/** What is drawn, and at what height: the part that the live player and its picture share. */
export interface Scene {
  library: Library;
  sound: Sound;
  options: Options;
  /** How each channel differs from the rest. Absent when they share one waveform. */
  lanes?: Lane[];
  laneHeight: number;
  strips: Strip[];
}

type Lane = Exclude<Options['splitChannels'], boolean | undefined>[number];

export const MINIMAP_HEIGHT = 28;
const HEIGHTS = {
  waveform: { one: 96, many: 64 },
  spectrogram: { one: 160, many: 128 },
  least: 16
};

/** `room` is the height that all of it should have, if the author gave one. */
export function sceneOf(library: Library, sound: Sound, options: Options, room?: number): Scene {
  const { splitChannels = true, spectrogram, timeline, minimap } = options;
  const { samples } = sound;
  const given = Array.isArray(splitChannels) ? splitChannels : [];
  const lanes = splitChannels ? sound.peaks.map((_, index) => given[index] ?? {}) : undefined;
  const isSplit = spectrogram?.splitChannels ?? splitChannels !== false;

  const waves = lanes?.filter((lane, index) => index === 0 || !lane.overlay).length ?? 1;
  const spectra = samples ? (isSplit ? samples.channels.length : 1) : 0;
  const wave = options.height ?? HEIGHTS.waveform[waves > 1 ? 'many' : 'one'];
  const spectrum = spectrogram?.height ?? HEIGHTS.spectrogram[spectra > 1 ? 'many' : 'one'];
  const fixed =
    (timeline ? (timeline.height ?? TIMELINE_HEIGHT) : 0) +
    (minimap ? (minimap.height ?? MINIMAP_HEIGHT) : 0);
  const stretch = room === undefined ? 1 : (room - fixed) / (waves * wave + spectra * spectrum);
  const stretched = (height: number) =>
    Math.max(Math.min(height, HEIGHTS.least), Math.floor(height * stretch));

  const strips: Strip[] = [];
  if (samples) {
    const fitted = { ...spectrogram, height: stretched(spectrum), splitChannels: isSplit };
    const rates = [samples.rate, sound.header?.rate, options.sampleRate];
    const rate = Math.min(...rates.map(one => one || Infinity));
    strips.push(spectrogramStrip(library, samples, { ...fitted, rate }));
  }
  if (timeline) {
    strips.push(timelineStrip(sound.duration, timeline));
  }
  return { library, sound, options, lanes, laneHeight: stretched(wave), strips };
}

/** wavesurfer's colours: the author's, and else the theme's. */
export function colorsOf(options: Options, palette: Palette) {
  return {
    waveColor: options.waveColor ?? palette.accent,
    progressColor: options.progressColor ?? palette.played,
    cursorColor: options.cursorColor ?? palette.text
  };
}

/** wavesurfer's options for the shape of the waveform, with every length multiplied by `scale`. */
export function shapeOf(scene: Scene, scale = 1): Partial<WaveSurferOptions> {
  const { options, lanes, laneHeight, sound } = scene;
  const { barWidth, barGap, barRadius, barMinHeight, barHeight, barAlign, normalize, maxPeak } =
    options;
  const scaled = <T extends Lane>(lane: T): T => {
    const result = { ...lane };
    for (const length of ['height', 'barWidth', 'barGap', 'barRadius', 'barMinHeight'] as const) {
      if (lane[length] !== undefined) {
        result[length] = lane[length] * scale;
      }
    }
    return result;
  };
  return {
    ...scaled({ height: laneHeight, barWidth, barGap, barRadius, barMinHeight }),
    barHeight,
    barAlign,
    normalize,
    maxPeak,
    splitChannels: lanes?.map(scaled),
    peaks: sound.peaks,
    duration: sound.duration
  };
}
