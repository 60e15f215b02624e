import { base64Of, dataUrl } from '../../browser/data-url';
import { densityFor } from '../../browser/density';
import { OutputError } from '../../browser/problem';
import type { Picture } from '../../format/picture';
import { PAPER } from './drawing';
import type { Sheet } from './sheet';

type Size = Pick<Sheet, 'width' | 'height'>;

const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** A well-formed SVG document with a title and a background of its own. */
export function standalone({ svg, name, scheme }: Sheet): string {
  // In a document of its own, the copy starts no animation and decodes no image.
  const copy = document.implementation.createHTMLDocument().importNode(svg, true);
  const title =
    copy.querySelector(':scope > title') ?? document.createElementNS(svg.namespaceURI, 'title');
  title.textContent = name;
  copy.prepend(title);
  copy.style.backgroundColor ||= PAPER[scheme];
  // The serializer declares namespaces itself, and these would be doubles.
  copy.querySelectorAll('[xmlns]').forEach(node => node.removeAttribute('xmlns'));
  return new XMLSerializer().serializeToString(copy).replace(NOT_XML, '');
}

/** An opaque PNG at twice `size`, or as near to that as a canvas allows. */
export async function rasterize(sheet: Sheet, size: Size = sheet): Promise<Blob> {
  const image = new Image();
  // From a blob URL, an SVG with a foreignObject taints the canvas.
  image.src = await dataUrl(new Blob([standalone(sheet)], { type: 'image/svg+xml' }));
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new OutputError('The browser could not make a picture of this.'));
  });
  const pixels = (side: number) => Math.round(side * densityFor(size.width, size.height)) || 1;
  const canvas = new OffscreenCanvas(pixels(size.width), pixels(size.height));
  // This keeps it off the GPU, whose pixels differ from run to run.
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen) {
    throw new OutputError('The browser has no memory left for a picture of this diagram.');
  }
  pen.fillStyle = PAPER[sheet.scheme];
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function pictureOf(sheet: Sheet, maxHeight = Infinity): Promise<Picture> {
  const scale = Math.min(1, Math.floor(maxHeight) / sheet.height);
  const width = Math.max(1, Math.round(sheet.width * scale));
  const height = Math.max(1, Math.round(sheet.height * scale));
  const url = await dataUrl(await rasterize(sheet, { width, height }));
  return { png: base64Of(url), width, height };
}
