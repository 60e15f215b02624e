import type WaveSurfer from 'wavesurfer.js';
import { element } from '../../../browser/dom';
import { childController } from '../../../browser/signal';
import type { Palette } from './palette';

/** A stretch of the time axis. Lengths are in CSS pixels. */
export interface Span {
  left: number;
  width: number;
  /** The width of the whole sound. */
  total: number;
  /** Canvas pixels to a CSS pixel. */
  ratio: number;
}

/** A band under the waveform. One painter serves the live player and its picture. */
export interface Strip {
  name: 'spectrogram' | 'timeline';
  description: string;
  height: number;
  /** Whether its look depends on the palette. */
  isThemed: boolean;
  paint(span: Span, palette: Palette, signal: AbortSignal): Promise<HTMLCanvasElement>;
  /** What stays at the left edge while the rest scrolls. */
  legend?(ratio: number): HTMLCanvasElement;
}

const TILE = 512;

/** A canvas that is drawn on in CSS pixels. */
export function canvasOf(width: number, height: number, ratio: number): CanvasRenderingContext2D {
  const canvas = element('canvas', {
    width: Math.max(1, Math.round(width * ratio)),
    height: Math.max(1, Math.round(height * ratio))
  });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext('2d');
  if (!context) {
    throw new Error('The browser has no canvas left to draw the audio on.');
  }
  context.scale(ratio, ratio);
  return context;
}

/**
 * Puts a strip under the waveform, and paints only the tiles that are in view, so that the cost
 * depends on neither the zoom nor the length of the sound. Resolves when the first ones are there.
 */
export function attachStrip(
  strip: Strip,
  waveform: WaveSurfer,
  palette: () => Palette,
  signal: AbortSignal
): Promise<unknown> {
  const node = element('div', { role: 'img', ariaLabel: strip.description });
  node.part.add('strip', strip.name);
  node.style.height = `${strip.height}px`;
  const legend = strip.legend?.(devicePixelRatio);
  if (legend) {
    legend.part.add('legend');
    node.append(legend);
  }
  waveform.getWrapper().append(node);

  const tiles = new Map<number, AbortController>();
  let painted = { total: 0, palette: palette() };

  async function addTile(index: number): Promise<void> {
    const tile = childController(signal);
    tiles.set(index, tile);
    const { total } = painted;
    const left = index * TILE;
    const span = { left, width: Math.min(TILE, total - left), total, ratio: devicePixelRatio };
    try {
      const canvas = await strip.paint(span, painted.palette, tile.signal);
      tile.signal.throwIfAborted();
      canvas.style.left = `${left}px`;
      node.prepend(canvas);
      tile.signal.addEventListener('abort', () => canvas.remove(), { once: true });
    } catch (error) {
      if (!tile.signal.aborted) {
        throw error;
      }
    }
  }

  function update(): Promise<unknown> {
    const total = waveform.getWrapper().clientWidth;
    if (total === 0) {
      return Promise.resolve();
    }
    const isStale = total !== painted.total || (strip.isThemed && palette() !== painted.palette);
    painted = { total, palette: palette() };
    const left = waveform.getScroll();
    const first = Math.max(0, Math.floor(left / TILE) - 1);
    const end = Math.ceil(Math.min(total, left + waveform.getWidth() + TILE) / TILE);
    for (const [index, tile] of tiles) {
      if (isStale || index < first || index >= end) {
        tile.abort();
        tiles.delete(index);
      }
    }
    const wanted = Array.from({ length: end - first }, (_, offset) => first + offset);
    return Promise.all(wanted.filter(index => !tiles.has(index)).map(addTile));
  }

  waveform.on('redrawcomplete', () => void update());
  waveform.on('scroll', () => void update());
  return update();
}
