import type { Locator, Page } from '@playwright/test';
import { waves } from './player';

/** The red, green, blue and alpha of each pixel in the middle column of a canvas, from the top. */
function column(canvas: Locator): Promise<number[][]> {
  return canvas.evaluate((node: HTMLCanvasElement) => {
    const { data } = node.getContext('2d').getImageData(node.width / 2, 0, 1, node.height);
    return Array.from({ length: node.height }, (_, row) => [...data.slice(4 * row, 4 * row + 4)]);
  });
}

/** The share of a channel's height that its waveform fills. */
export async function loudness(wave: Locator) {
  const pixels = await column(wave);
  return pixels.filter(([, , , alpha]) => alpha > 127).length / pixels.length;
}

export async function waveColor(output: Locator) {
  const pixels = await column(waves(output).first());
  return pixels[Math.floor(pixels.length / 2)];
}

/** How far up the spectrogram of a mono sound is brightest, as a share of its height. */
export async function brightest(output: Locator) {
  const tile = output.locator('[part~=spectrogram] canvas:not([part])').first();
  const sums = (await column(tile)).map(([red, green, blue]) => red + green + blue);
  const most = Math.max(...sums);
  return 1 - (sums.indexOf(most) + sums.lastIndexOf(most) + 1) / 2 / sums.length;
}

export function readPng(page: Page, base64: string, points: number[][]) {
  return page.evaluate(
    async ({ base64, points }) => {
      const response = await fetch(`data:image/png;base64,${base64}`);
      const image = await createImageBitmap(await response.blob());
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const pixels = points.map(([x, y]) => [...context.getImageData(x, y, 1, 1).data]);
      return { height: image.height, pixels };
    },
    { base64, points }
  );
}

/** From now on, keeps a weak reference to each live or offline context that the page makes. */
export async function trackAudioContexts(page: Page) {
  await page.evaluate(() => {
    window.audioContexts = [];
    for (const name of ['AudioContext', 'OfflineAudioContext']) {
      window[name] = new Proxy(window[name], {
        construct(...args) {
          const context = Reflect.construct(...args);
          window.audioContexts.push(new WeakRef(context));
          return context;
        }
      });
    }
  });
}

/** How many of those were made, and how many outlast a garbage collection. */
export async function countAudioContexts(page: Page): Promise<{ made: number; left: number }> {
  await page.requestGC();
  return page.evaluate(() => ({
    made: window.audioContexts.length,
    left: window.audioContexts.filter(context => context.deref()).length
  }));
}

/**
 * Each band of a gray spectrogram that is anywhere above `floor` decibels, by its middle as a share
 * of the height. The ends are left out, where a sound starts and stops.
 */
export async function tones(output: Locator, floor: number): Promise<number[]> {
  const levels = await output
    .locator('[part~=spectrogram] canvas:not([part])')
    .evaluateAll((tiles: HTMLCanvasElement[]) => {
      const total = tiles.reduce((sum, tile) => sum + tile.width, 0);
      const rows = Array(tiles[0].height).fill(0);
      for (const tile of tiles) {
        const { data } = tile.getContext('2d').getImageData(0, 0, tile.width, tile.height);
        for (let pixel = 0; pixel < data.length / 4; pixel++) {
          const row = rows.length - 1 - Math.floor(pixel / tile.width);
          const isInside = Math.abs((tile.offsetLeft + (pixel % tile.width)) / total - 0.5) < 0.25;
          rows[row] = Math.max(rows[row], isInside ? data[4 * pixel] : 0);
        }
      }
      return rows;
    });
  // Black is -100 dB, and white is -20.
  const lit = levels.map(level => (-100 + (80 * level) / 255 > floor ? '#' : ' ')).join('');
  return [...lit.matchAll(/#+/g)].map(band => (band.index + band[0].length / 2) / lit.length);
}
