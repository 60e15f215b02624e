/** Turns a script's output into a PNG, from inside its own document. */

import { createContext, destroyContext, domToCanvas } from 'modern-screenshot';
import { base64Of } from '../../../browser/data-url';
import { densityFor } from '../../../browser/density';
import { element } from '../../../browser/dom';
import { pause } from '../../../browser/wait';
import type { Capture, CaptureScript } from './camera';

/** Milliseconds: between looks at content that moves, until it is taken as it is, and for an image. */
const WAIT = { step: 250, motion: 3000, image: 10_000 };
const WHITE = 0xffffffff;

async function capture(body: HTMLElement, kept: boolean): Promise<Capture> {
  await stillness(body);
  if (!kept && thumbnails(body).some(pixels => pixels.every(pixel => pixel === pixels[0]))) {
    return 'unreadable';
  }
  const [width, height] = [body.scrollWidth, body.scrollHeight];
  if (width === 0 || height === 0) {
    return 'empty';
  }
  const scale = densityFor(width, height);
  const drawn = await paint(body, width, height, scale);
  const inked = Math.ceil(inkedWidth(onPaper(drawn, drawn.width)) / scale);
  if (inked === 0) {
    return 'empty';
  }
  // An output is as wide as the notebook unless it says otherwise, and viewers shrink wide pictures.
  const own = body.querySelector<HTMLElement>('[data-htmlscript-root]')?.offsetWidth ?? width;
  const cut = Math.max(inked, own < body.clientWidth ? own : 0);
  const url = onPaper(drawn, Math.ceil(cut * scale)).canvas.toDataURL();
  return { png: base64Of(url), width: cut, height };
}

/** Charts often grow into place after `onReady` has ended. */
async function stillness(body: HTMLElement): Promise<void> {
  const look = () => body.innerHTML + thumbnails(body).join();
  const isAnimated = () =>
    body.getAnimations({ subtree: true }).some(({ playState }) => playState === 'running');
  let last = look();
  for (let waited = 0; waited < WAIT.motion; waited += WAIT.step) {
    await pause(WAIT.step);
    const next = look();
    if (next === last && !isAnimated()) {
      return;
    }
    last = next;
  }
}

/** The pixels of a small copy of each canvas that shows. */
function thumbnails(body: HTMLElement): Uint32Array[] {
  const canvases = [...body.querySelectorAll('canvas')].filter(
    ({ width, height, offsetWidth }) => width * height * offsetWidth > 0
  );
  return canvases.map(canvas => {
    const pen = createPen(64, 64);
    pen.drawImage(canvas, 0, 0, 64, 64);
    try {
      return pixelsOf(pen);
    } catch {
      throw new Error('A canvas holds an image from a server that does not let it be read.');
    }
  });
}

async function paint(body: HTMLElement, width: number, height: number, scale: number) {
  const context = await createContext(body, {
    width,
    height,
    scale,
    timeout: WAIT.image,
    // The library drops both, and a `body` would get the browser's margin back.
    style: { margin: '0', position: 'relative' },
    includeStyleProperties: [...getComputedStyle(body)].filter(name => !name.startsWith('--')),
    features: { restoreScrollPosition: true }
  });
  Object.assign(context, { sandbox: unstyledPage() });
  try {
    return await domToCanvas(context);
  } finally {
    destroyContext(context);
  }
}

/**
 * The library reads the browser's default styles in a frame of its own, which a sandbox may not
 * look into. This stands in for that frame.
 */
function unstyledPage() {
  const host = element('div');
  host.style.cssText = 'all: initial; position: fixed; contain: strict';
  const body = host.attachShadow({ mode: 'open' });
  document.documentElement.append(host);
  const page = {
    body,
    createElement: document.createElement.bind(document),
    createElementNS: document.createElementNS.bind(document)
  };
  return {
    contentWindow: { document: page, getComputedStyle: getComputedStyle.bind(window) },
    remove: () => host.remove()
  };
}

function onPaper(drawn: HTMLCanvasElement, width: number): CanvasRenderingContext2D {
  const pen = createPen(width, drawn.height);
  // A frame's root element may have a colour of its own. JupyterLab's has none.
  for (const colour of ['#fff', getComputedStyle(document.documentElement).backgroundColor]) {
    pen.fillStyle = colour;
    pen.fillRect(0, 0, width, drawn.height);
  }
  pen.drawImage(drawn, 0, 0);
  return pen;
}

function inkedWidth(pen: CanvasRenderingContext2D): number {
  const { width } = pen.canvas;
  return pixelsOf(pen).reduce(
    (most, pixel, index) => (pixel === WHITE ? most : Math.max(most, (index % width) + 1)),
    0
  );
}

function pixelsOf(pen: CanvasRenderingContext2D): Uint32Array {
  return new Uint32Array(pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height).data.buffer);
}

function createPen(width: number, height: number): CanvasRenderingContext2D {
  const pen = element('canvas', { width, height }).getContext('2d', { willReadFrequently: true });
  if (!pen) {
    throw new Error('The browser has no memory left for a picture.');
  }
  return pen;
}

const script = document.currentScript as CaptureScript;
script.capture = capture;
script.remove();
