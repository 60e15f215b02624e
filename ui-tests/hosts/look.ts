import { test } from '@playwright/test';
import type { Locator, Page } from '@playwright/test';

export function content(output: Locator, isolation = 'frame'): Locator {
  return isolation === 'shadow'
    ? output.locator('[data-htmlscript-body]')
    : output.locator('iframe').contentFrame().locator('body');
}

/** Measures what is on screen, and keeps the screenshot. */
export async function look(output: Locator, file: string) {
  const png = await output.screenshot({ path: test.info().outputPath(file) });
  return measure(output.page(), png.toString('base64'));
}

/** The brightness of a PNG's commonest colour, and how many pixels stand out from it. */
export function measure(page: Page, png: string) {
  return page.evaluate(async base64 => {
    const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const counts = Array(256).fill(0);
    for (let at = 0; at < data.length; at += 4) {
      counts[Math.round((data[at] + data[at + 1] + data[at + 2]) / 3)]++;
    }
    const ground = counts.indexOf(Math.max(...counts));
    const ink = counts.filter((_, level) => Math.abs(level - ground) > 64).reduce((a, b) => a + b);
    return { ground, ink, area: image.width * image.height };
  }, png);
}
