import type WaveSurfer from 'wavesurfer.js';
import type { WaveSurferOptions } from 'wavesurfer.js';
import { onAbort } from '../../../browser/signal';
import type { Palette } from './palette';
import { colorsOf, MINIMAP_HEIGHT, shapeOf, type Scene } from './scene';

/** Pixels a second. Closer than this, the outline of a wave says nothing more. */
const MOST_ZOOM = 10_000;
/** Pixels. Browsers cannot lay out much more. */
const MOST_WIDTH = 4_000_000;

/** A wavesurfer that has drawn, and is destroyed when `signal` aborts. */
export function createWaveform(
  { library }: Scene,
  options: WaveSurferOptions,
  signal: AbortSignal
): Promise<WaveSurfer> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const waveform = library.WaveSurfer.create(options);
    waveform.once('ready', () => resolve(waveform));
    waveform.once('error', reject);
    onAbort(signal, () => {
      waveform.destroy();
      reject(signal.reason);
    });
  });
}

/** The waveform that plays the sound. */
export function liveWaveform(
  scene: Scene,
  container: HTMLElement,
  palette: Palette,
  signal: AbortSignal
): Promise<WaveSurfer> {
  const { options, sound } = scene;
  const { minPxPerSec = 0, cursorWidth = 1, hideScrollbar, fillParent = true } = options;
  const { interact = true, autoScroll = true, autoCenter = true } = options;
  // Where dragging draws regions, it does not seek as well.
  const { dragToSeek = !options.editable && options.regions?.length !== 0 } = options;
  const settings = {
    ...shapeOf(scene),
    ...colorsOf(options, palette),
    ...{ cursorWidth, hideScrollbar, interact, autoScroll, autoCenter },
    container,
    media: sound.media,
    dragToSeek: dragToSeek && { debounceTime: 0 },
    minPxPerSec: Math.min(minPxPerSec, MOST_WIDTH / sound.duration),
    fillParent: fillParent || minPxPerSec === 0
  };
  return createWaveform(scene, settings, signal);
}

/** Adds the minimap, if there is to be one. Returns what takes it away. */
export function attachMinimap(scene: Scene, waveform: WaveSurfer, palette: Palette): () => void {
  const { minimap } = scene.options;
  if (!minimap) {
    return () => {};
  }
  const plugin = scene.library.Minimap.create({
    height: MINIMAP_HEIGHT,
    overlayColor: 'rgb(128 128 128 / 20%)',
    dragToSeek: { debounceTime: 0 },
    ...colorsOf(scene.options, palette),
    ...minimap
  });
  waveform.registerPlugin(plugin);
  return () => waveform.unregisterPlugin(plugin);
}

/** The zoom in pixels a second: now, with the whole sound in view, and at its closest. */
export function zoomRange({ sound }: Scene, waveform: WaveSurfer) {
  const least = waveform.getWidth() / sound.duration;
  const detail = (sound.peaks[0]?.length ?? 0) / sound.duration;
  const now = Math.max(least, waveform.options.minPxPerSec);
  return { now, least, most: Math.max(now, 4 * least, Math.min(detail, MOST_ZOOM)) };
}
