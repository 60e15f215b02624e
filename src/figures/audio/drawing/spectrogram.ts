/**
 * Made of wavesurfer's scales and colours. Its plugin needs the waveform to be drawn from every
 * sample, which stalls the page on a long file.
 */

import { OutputError } from '../../../browser/problem';
import type { Library } from '../library';
import type { SpectrogramOptions } from '../options';
import { paced } from '../pace';
import type { Samples } from '../sound/decode';
import { FONT } from './palette';
import { analyserOf } from './spectrum';
import { canvasOf, type Span, type Strip } from './strip';

const LEGEND = { width: 58, spacing: 20, label: 13 };
/** Where a logarithmic scale starts, in hertz, unless the rate is too low for hearing to matter. */
const LOWEST_HEARD = 20;

interface Settings extends SpectrogramOptions {
  /** Of one channel. */
  height: number;
  splitChannels: boolean;
  /** Twice the highest frequency that may be shown. */
  rate: number;
}

export function spectrogramStrip(library: Library, samples: Samples, options: Settings): Strip {
  const { height, splitChannels, labels = true } = options;
  const lanes = () => (splitChannels ? samples.channels.map(one => [one]) : [samples.channels]);
  const frequencyAt = frequencyAxis(library, options);
  const paintLane = lanePainter(library, samples, frequencyAt, options);
  const [low, high] = [0, 1].map(share => formatFrequency(frequencyAt(share)));
  return {
    name: 'spectrogram',
    description: `Spectrogram, ${low} to ${high}`,
    height: height * lanes().length,
    isThemed: false,
    async paint(span, palette, signal) {
      const context = canvasOf(span.width, height * lanes().length, span.ratio);
      const rows = Math.round(height * span.ratio);
      for (const [index, channels] of lanes().entries()) {
        const image = new ImageData(context.canvas.width, rows);
        await paintLane(image, channels, span, signal);
        context.putImageData(image, 0, index * rows);
        context.fillStyle = '#888';
        context.fillRect(0, index * height, span.width, index > 0 ? 1 : 0);
      }
      return context.canvas;
    },
    legend: labels ? ratio => legend(lanes().length, frequencyAt, options, ratio) : undefined
  };
}

/** From a share of the height, counted from the bottom, to hertz. */
type Axis = (share: number) => number;

function frequencyAxis(library: Library, options: Settings): Axis {
  const { rate, scale = 'linear' } = options;
  const lowest = scale === 'logarithmic' ? Math.min(LOWEST_HEARD, rate / 400) : 0;
  const { frequencyMin = lowest } = options;
  const frequencyMax = Math.min(options.frequencyMax || Infinity, rate / 2);
  if (frequencyMin >= frequencyMax) {
    throw new OutputError(
      `"figure.options.spectrogram.frequencyMin" must be below the highest frequency, ${frequencyMax}.`
    );
  }
  const low = library.hzToScale(frequencyMin, scale);
  const high = library.hzToScale(frequencyMax, scale);
  return share => library.scaleToHz(low + share * (high - low), scale);
}

function lanePainter(library: Library, samples: Samples, frequencyAt: Axis, options: Settings) {
  const { gainDB = 20, rangeDB = 80 } = options;
  const { size, strongest } = analyserOf(library, samples, options);
  const colors = library
    .setupColorMap(options.colorMap)
    .map(color => Uint8ClampedArray.from(color, share => share * 255));
  const binAt = (share: number) =>
    Math.min(size / 2, Math.max(0, Math.round((frequencyAt(share) / samples.rate) * size)));

  return (image: ImageData, channels: Float32Array[], span: Span, signal: AbortSignal) => {
    const edges = Array.from({ length: image.height + 1 }, (_, row) => binAt(row / image.height));
    const stretch = (channels[0]?.length ?? 0) / (span.total * span.ratio);
    const paintColumn = (column: number) => {
      const levels = new Float32Array(image.height);
      for (const channel of channels) {
        raise(
          levels,
          strongest(channel, (span.left * span.ratio + column) * stretch, stretch),
          edges
        );
      }
      library.magnitudesToColorIndices(levels, -gainDB, rangeDB).forEach((level, row) => {
        image.data.set(colors[level] ?? [], 4 * ((image.height - 1 - row) * image.width + column));
      });
    };
    return paced(image.width, paintColumn, signal);
  };
}

/** Raises each row to the strongest of its bins, so that a pure tone never falls between rows. */
function raise(levels: Float32Array, spectrum: Float32Array, edges: number[]): void {
  for (let row = 0; row < levels.length; row++) {
    let level = levels[row] ?? 0;
    for (let bin = edges[row] ?? 0, last = edges[row + 1] ?? 0; bin <= last; bin++) {
      level = Math.max(level, spectrum[bin] ?? 0);
    }
    levels[row] = level;
  }
}

function legend(
  lanes: number,
  frequencyAt: Axis,
  options: SpectrogramOptions & { height: number },
  ratio: number
): HTMLCanvasElement {
  const { height, labelsColor = '#fff', labelsBackground = 'rgb(0 0 0 / 60%)' } = options;
  const context = canvasOf(LEGEND.width, height * lanes, ratio);
  const shares = labelShares(frequencyAt, options);
  context.font = `10px ${FONT}`;
  for (let lane = 0; lane < lanes; lane++) {
    for (const share of shares) {
      const text = formatFrequency(frequencyAt(share));
      const centred = (1 - share) * height - LEGEND.label / 2;
      const top = lane * height + Math.max(0, Math.min(centred, height - LEGEND.label));
      context.fillStyle = labelsBackground;
      context.fillRect(0, top, context.measureText(text).width + 6, LEGEND.label);
      context.fillStyle = labelsColor;
      context.fillText(text, 3, top + 10);
    }
  }
  return context.canvas;
}

/** Where labels go: at both ends, and between them, on a linear scale at round numbers. */
function labelShares(
  frequencyAt: Axis,
  { height, scale = 'linear' }: SpectrogramOptions & { height: number }
): number[] {
  const most = Math.max(1, Math.floor(height / LEGEND.spacing));
  if (scale !== 'linear') {
    return Array.from({ length: most + 1 }, (_, step) => step / most);
  }
  const [low, range] = [frequencyAt(0), frequencyAt(1) - frequencyAt(0)];
  const unit = 10 ** Math.floor(Math.log10(range / most));
  const step = unit * ([1, 2, 5].find(times => times * unit * most >= range) ?? 10);
  const shares = Array.from({ length: most }, (_, n) => ((n + 1) * step - (low % step)) / range);
  const edge = (1.5 * LEGEND.label) / height;
  return [0, ...shares.filter(share => share > edge && share < 1 - edge), 1];
}

export function formatFrequency(hertz: number): string {
  const whole = Math.round(hertz);
  if (whole < 100) {
    return `${Number(hertz.toFixed(whole < 10 ? 2 : 1))} Hz`;
  }
  return whole < 1000 ? `${whole} Hz` : `${Number((whole / 1000).toFixed(2))} kHz`;
}
