import { base64Of } from '../../../browser/data-url';
import { element } from '../../../browser/dom';
import type { ThemeName } from '../../../browser/host';
import { childController } from '../../../browser/signal';
import type { Picture } from '../../../format/picture';
import { regionColor } from '../player/regions';
import { channelsOf, type Sound } from '../sound/sound';
import { formatPosition } from '../time';
import { FONT, paletteOf, type Palette } from './palette';
import { colorsOf, MINIMAP_HEIGHT, shapeOf, type Scene } from './scene';
import { formatFrequency } from './spectrogram';
import { canvasOf } from './strip';
import { createWaveform } from './waveform';

const RATIO = 2;
/** As high as the controls and the border, so that little moves when a saved picture gives way to the player. */
const CAPTION_HEIGHT = 35;
const LABEL_HEIGHT = 18;

export interface PictureRequest {
  theme: ThemeName;
  /** In CSS pixels. */
  width: number;
  fileName?: string;
}

/** All of the sound, whatever the player is zoomed to, with a caption in place of the controls. */
export async function drawPicture(
  scene: Scene,
  { theme, width, fileName }: PictureRequest,
  signal: AbortSignal
): Promise<Picture> {
  const palette = paletteOf({ name: theme, variables: {} });
  const waves = await drawWaves(scene, width, palette, signal);
  const wavesHeight = Math.round(waves.height / RATIO);
  const overview = minimapScene(scene);
  const minimapHeight = overview?.laneHeight ?? 0;
  const bottom = scene.strips.reduce(
    (sum, { height }) => sum + height,
    wavesHeight + minimapHeight
  );
  const context = canvasOf(width, bottom + CAPTION_HEIGHT, RATIO);
  const put = (canvas: HTMLCanvasElement, top: number) =>
    context.drawImage(canvas, 0, top, canvas.width / RATIO, canvas.height / RATIO);

  context.fillStyle = palette.background;
  context.fillRect(0, 0, width, bottom + CAPTION_HEIGHT);
  put(waves, 0);
  drawRegions(context, scene, { width, height: wavesHeight }, palette);
  let top = wavesHeight;
  for (const strip of scene.strips) {
    put(await strip.paint({ left: 0, width, total: width, ratio: RATIO }, palette, signal), top);
    if (strip.legend) {
      put(strip.legend(RATIO), top);
    }
    top += strip.height;
  }
  if (overview) {
    put(await drawWaves(overview, width, palette, signal), top);
  }
  context.fillStyle = palette.border;
  context.fillRect(0, bottom, width, 1);
  context.fillStyle = palette.faint;
  context.font = `12px ${FONT}`;
  context.fillText(captionOf(scene.sound, fileName), 8, bottom + 21, width - 16);
  return { png: base64Of(context.canvas.toDataURL()), width, height: bottom + CAPTION_HEIGHT };
}

function minimapScene(scene: Scene): Scene | undefined {
  const { minimap, waveColor } = scene.options;
  if (!minimap) {
    return undefined;
  }
  const laneHeight = minimap.height ?? MINIMAP_HEIGHT;
  return { ...scene, options: { waveColor, ...minimap }, lanes: undefined, laneHeight };
}

function captionOf(sound: Sound, fileName?: string): string {
  const { duration, header, shortfall } = sound;
  const rate = header?.rate;
  const facts = shortfall ? [shortfall] : [rate && formatFrequency(rate), channelsOf(sound)];
  return [fileName, formatPosition(duration, duration), ...facts].filter(Boolean).join(' · ');
}

/** wavesurfer draws only in the page and at the screen's density, so it gets a scaled, hidden copy. */
async function drawWaves(
  scene: Scene,
  width: number,
  palette: Palette,
  signal: AbortSignal
): Promise<HTMLCanvasElement> {
  const density = Math.max(1, devicePixelRatio);
  const scale = RATIO / density;
  const container = element('div');
  Object.assign(container.style, {
    position: 'fixed',
    top: '0',
    right: '100%',
    visibility: 'hidden',
    width: `${Math.round(width * scale)}px`
  });
  document.body.append(container);
  const drawing = childController(signal);
  try {
    const options = { ...shapeOf(scene, scale), ...colorsOf(scene.options, palette), container };
    const wrapper = (await createWaveform(scene, options, drawing.signal)).getWrapper();
    const box = wrapper.getBoundingClientRect();
    const context = canvasOf(box.width, box.height, density);
    for (const canvas of wrapper.querySelectorAll<HTMLCanvasElement>('.canvases canvas')) {
      const { left, top, width, height } = canvas.getBoundingClientRect();
      context.drawImage(canvas, left - box.left, top - box.top, width, height);
    }
    return context.canvas;
  } finally {
    drawing.abort();
    container.remove();
  }
}

function drawRegions(
  context: CanvasRenderingContext2D,
  { options: { regions = [] }, sound }: Scene,
  size: { width: number; height: number },
  palette: Palette
): void {
  const xOf = (time: number) => Math.min(1, time / sound.duration) * size.width;
  const labels: DOMRect[] = [];
  context.font = `11px ${FONT}`;
  for (const region of regions) {
    const { start, end, content, channelIdx = -1 } = region;
    const isOnChannel = channelIdx >= 0 && channelIdx < sound.peaks.length;
    const height = isOnChannel ? size.height / sound.peaks.length : size.height;
    const top = isOnChannel ? channelIdx * height : 0;
    context.fillStyle = regionColor(region);
    context.fillRect(xOf(start), top, Math.max(2, xOf(end) - xOf(start)), height);
    if (!content) {
      continue;
    }
    const label = new DOMRect(xOf(start) + 2, top + 2, context.measureText(content).width + 8, 16);
    while (label.bottom <= top + height && labels.some(other => overlap(label, other))) {
      label.y += LABEL_HEIGHT;
    }
    if (label.bottom <= top + height) {
      labels.push(label);
      context.globalAlpha = 0.8;
      context.fillStyle = palette.background;
      context.fillRect(label.x, label.y, label.width, label.height);
      context.globalAlpha = 1;
      context.fillStyle = palette.text;
      context.fillText(content, label.x + 4, label.y + 12);
    }
  }
}

function overlap(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
