import type { FigureKind } from '../format/payload';
import { audioAddress } from './audio';
import { toBundle } from './bundle';
import { OUTPUT_OPTIONS, checkOptions, type Options, type Shape } from './options';
import { show } from './show';
import type { AudioOptions, AudioSource, FigureHandle, FigureOptions, MimeBundle } from './types';

const FIGURE_OPTIONS: Shape = { ...OUTPUT_OPTIONS, options: ['Object'] };
const AUDIO_OPTIONS: Shape = { ...FIGURE_OPTIONS, rate: ['Number'] };

/** Shows a Mermaid diagram. `options.options` is Mermaid's config. */
export function mermaid(source: string, options: FigureOptions = {}): FigureHandle<string> {
  return showFigure('mermaid', source, options);
}

/** Shows a WaveDrom diagram, from WaveJSON as text or as an object. */
export function wavedrom(
  source: string | object,
  options: FigureOptions = {}
): FigureHandle<string | object> {
  return showFigure('wavedrom', source, options);
}

/** Shows a flowchart.js diagram. `options.options` goes to its `drawSVG`. */
export function flowchart(source: string, options: FigureOptions = {}): FigureHandle<string> {
  return showFigure('flowchart', source, options);
}

/** Shows an audio player with a waveform. `options.options` goes to wavesurfer.js. */
export function audio(
  source: AudioSource,
  options: AudioOptions = {}
): FigureHandle<AudioSource, AudioOptions> {
  return showFigure('wavesurfer', source, options);
}

function showFigure(kind: FigureKind, source: unknown, options: unknown): FigureHandle<unknown> {
  const shape = kind === 'wavesurfer' ? AUDIO_OPTIONS : FIGURE_OPTIONS;
  return show({ ...checkOptions(options, shape), source }, current =>
    figureBundle(kind, checkOptions(current, { source: [], ...shape }))
  );
}

function figureBundle(kind: FigureKind, { source, rate, options, ...output }: Options): MimeBundle {
  const text = kind === 'wavesurfer' ? audioAddress(source, rate) : source;
  return toBundle({ ...output, figure: { kind, source: text, options } });
}
