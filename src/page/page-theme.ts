/** Every site marks its dark theme in its own way, but all of them make the text light. */

import type { ThemeName } from '../browser/host';

let pixel: CanvasRenderingContext2D | null | undefined;

export function pageTheme(node: Element): ThemeName {
  // A canvas turns any colour syntax into RGB.
  pixel ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!pixel || !node.isConnected) {
    return 'light';
  }
  pixel.globalCompositeOperation = 'copy';
  pixel.fillStyle = getComputedStyle(node).color;
  pixel.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = pixel.getImageData(0, 0, 1, 1).data;
  // Quarto's slate theme is dark, with text only just lighter than the middle.
  return red + green + blue > 3 * 128 ? 'dark' : 'light';
}

export function onPageTheme(node: Element, listener: () => void, signal: AbortSignal): void {
  let last = pageTheme(node);
  const check = () => {
    if (last !== (last = pageTheme(node))) {
      listener();
    }
  };
  const observer = new MutationObserver(check);
  [document.documentElement, document.body].forEach(root =>
    observer.observe(root, { attributes: true })
  );
  signal.addEventListener('abort', () => observer.disconnect());
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', check, { signal });
  // A theme may fade in, and then the colour is still the old one when the attribute changes.
  document.addEventListener('transitionend', check, { signal });
}
