import { element } from '../../browser/dom';
import type { Picture } from '../../format/picture';
import { readPayload } from '../../format/read';
import type { Output } from '../../runtime/output';
import { end, start, throwProblems, type Request } from './output';

const NO_PICTURE: Picture = { png: '', width: 0, height: 0 };

/** The last figure of each kind. While it lives, its library stays loaded. */
const kept = new Map<string, Output>();

export async function figure(request: Request): Promise<Picture & { svg?: string }> {
  const { output, payload } = await start(request);
  output.node.classList.add('jp-mod-unseen');
  try {
    throwProblems(output);
    const read = readPayload(payload);
    const isDiagram = read.type === 'figure' && read.kind !== 'wavesurfer';
    output.node.classList.toggle('jp-mod-diagram', isDiagram);
    await output.settled();
    throwProblems(output);
    if (!output.figure || read.type !== 'figure') {
      throw new Error('The payload is not a figure.');
    }
    const [picture, svg] = await Promise.all([
      isDiagram && !request.raster ? NO_PICTURE : output.figure.picture(request.theme),
      output.figure.svg?.(request.theme)
    ]);
    end(kept.get(read.kind));
    kept.set(read.kind, output);
    return { ...picture, svg };
  } catch (error) {
    end(output);
    throw error;
  }
}

/** Makes the page one sheet of paper that `svg` fills. */
export async function print(svg: string, width: number, height: number): Promise<void> {
  const image = element('img', { width, height });
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  image.style.cssText = 'position:fixed;top:0;left:0';
  const paper = `@page{margin:0;size:${width}px ${height}px}`;
  document.body.replaceChildren(element('style', {}, paper), image);
  await image.decode();
  URL.revokeObjectURL(image.src);
}
