/**
 * Made of wavesurfer's transform and colours. Its plugin needs the waveform to be drawn from every
 * sample, which stalls the page on a long file, and transforms all of the file to show it whole.
 */

import { OutputError } from '../../browser/problem';
import type { Samples } from './decode';
import type { Library } from './library';
import type { SpectrogramOptions } from './options';
import { paced } from './pace';
import { FONT } from './palette';
import { canvasOf } from './strip';
import type { Span, Strip } from './strip';

/** Samples that are analysed for one column of pixels, at most, in windows spread evenly over it. */
const COLUMN_SAMPLES = 8192;
const LEGEND = { width: 58, spacing: 20, label: 13 };
/** Where a logarithmic scale starts, in hertz. */
const LOWEST_HEARD = 20;

/** `height` is that of one channel. */
export function spectrogramStrip(
  library: Library,
  samples: Samples,
  options: SpectrogramOptions & { height: number; splitChannels: boolean }
): Strip {
  const { height, splitChannels, labels = true } = options;
  const lanes = () => (splitChannels ? samples.channels.map(one => [one]) : [samples.channels]);
  const frequencyAt = frequencyAxis(library, samples.rate, options);
  const paintLane = lanePainter(library, samples.rate, frequencyAt, options);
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

function frequencyAxis(library: Library, rate: number, options: SpectrogramOptions): Axis {
  const { scale = 'linear', frequencyMin = scale === 'logarithmic' ? LOWEST_HEARD : 0 } = options;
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

function lanePainter(
  library: Library,
  rate: number,
  frequencyAt: Axis,
  options: SpectrogramOptions
) {
  const { fftSamples = rate > 24000 ? 1024 : 512, windowFunc = 'hann' } = options;
  const { alpha = windowFunc === 'gauss' ? 0.25 : 0.16, gainDB = 20, rangeDB = 80 } = options;
  const transform = library.createTransform(fftSamples, rate, windowFunc, alpha);
  const colors = library
    .setupColorMap(options.colorMap)
    .map(color => Uint8ClampedArray.from(color, share => share * 255));
  const frame = new Float32Array(fftSamples);
  const binAt = (share: number) =>
    Math.min(fftSamples / 2 - 1, Math.max(0, Math.round((frequencyAt(share) / rate) * fftSamples)));

  function spectrumAt(channel: Float32Array, centre: number): Float32Array {
    const start = Math.max(
      0,
      Math.min(Math.round(centre - fftSamples / 2), channel.length - fftSamples)
    );
    frame.fill(0).set(channel.subarray(start, start + fftSamples));
    return transform.calculateSpectrum(frame);
  }

  return (image: ImageData, channels: Float32Array[], span: Span, signal: AbortSignal) => {
    const edges = Array.from({ length: image.height + 1 }, (_, row) => binAt(row / image.height));
    const stretch = (channels[0]?.length ?? 0) / (span.total * span.ratio);
    const windows = Math.ceil(Math.min(2 * stretch, COLUMN_SAMPLES / span.ratio) / fftSamples);
    const paintColumn = (column: number) => {
      const levels = new Float32Array(image.height);
      for (const channel of channels) {
        for (let index = 0; index < windows; index++) {
          const x = span.left * span.ratio + column + (index + 0.5) / windows;
          raise(levels, spectrumAt(channel, x * stretch), edges);
        }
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
  return whole < 1000 ? `${whole} Hz` : `${Number((whole / 1000).toFixed(2))} kHz`;
}
