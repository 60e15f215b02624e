import type { Locator } from '@playwright/test';

/** How many pixels of `target`, as it shows on screen, are within a little of `colour`. */
export async function countPixels(target: Locator, colour: number[]) {
  const png = (await target.screenshot()).toString('base64');
  return target.page().evaluate(
    async ({ png, colour }) => {
      const image = await createImageBitmap(await (await fetch(`data:;base64,${png}`)).blob());
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d');
      pen.drawImage(image, 0, 0);
      const { data } = pen.getImageData(0, 0, image.width, image.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        count += Number(colour.every((value, part) => Math.abs(data[at + part] - value) < 12));
      }
      return count;
    },
    { png, colour }
  );
}
