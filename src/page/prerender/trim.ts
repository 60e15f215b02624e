import { base64Of } from '../../browser/data-url';
import { element } from '../../browser/dom';
import type { Picture } from '../../format/picture';

export interface Trimmed extends Picture {
  /** It shows nothing, and is one pixel. */
  blank?: boolean;
}

/**
 * `picture` without the blank page to the right of its content, which on paper would shrink it.
 * It keeps `least` CSS pixels, or else as much margin on the right as it has on the left.
 */
export async function trimmed(picture: Picture, least?: number): Promise<Trimmed> {
  const image = element('img', { src: `data:image/png;base64,${picture.png}` });
  await image.decode();
  const { naturalWidth: columns, naturalHeight: rows } = image;
  const canvas = element('canvas', { width: columns, height: rows });
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen) {
    return picture;
  }
  pen.drawImage(image, 0, 0);
  const pixels = new Uint32Array(pen.getImageData(0, 0, columns, rows).data.buffer);
  pen.fillStyle = getComputedStyle(document.body).backgroundColor;
  pen.fillRect(0, 0, 1, 1);
  const [paper] = new Uint32Array(pen.getImageData(0, 0, 1, 1).data.buffer);

  let [left, right] = [columns, 0];
  for (let row = 0; row < pixels.length; row += columns) {
    for (let x = 0; x < left; x++) {
      left = pixels[row + x] === paper ? left : x;
    }
    for (let x = columns; x > right; x--) {
      right = pixels[row + x - 1] === paper ? right : x;
    }
  }
  if (right === 0) {
    canvas.width = canvas.height = 2;
    pen.drawImage(image, 0, 0);
    return { width: 1, height: 1, png: base64Of(canvas.toDataURL()), blank: true };
  }
  const density = columns / picture.width;
  const width = Math.max(Math.ceil((least ? right : right + left) / density), least ?? 1);
  if (width >= picture.width) {
    return picture;
  }
  canvas.width = Math.round(width * density);
  pen.drawImage(image, 0, 0);
  return { ...picture, width, png: base64Of(canvas.toDataURL()) };
}
