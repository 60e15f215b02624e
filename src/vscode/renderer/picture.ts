import { element } from '../../browser/dom';
import { MIME_TYPE } from '../../format/payload';
import type { Picture } from '../../format/picture';
import { captureOf, settle } from '../../runtime/capture';
import { Output } from '../../runtime/output';
import { createHost, type Editor } from './host';

/** Pixels, where no output is shown whose width could be taken. */
const USUAL_WIDTH = 900;

/** Draws a copy that nobody sees, in the light theme, and pictures that. */
export async function takePicture(payload: unknown, editor: Editor): Promise<Picture | undefined> {
  const node = element('div', { className: 'jp-HtmlScript', inert: true });
  const width = document.querySelector<HTMLElement>('.jp-mod-themed')?.offsetWidth;
  node.style.width = `${width || USUAL_WIDTH}px`;
  // Out of view, a frame gets no animation frames. The web view is as tall as the notebook.
  node.style.top = `${await visibleTop()}px`;
  document.body.append(node);
  const copy = new Output(node, closed => ({
    ...createHost(node, editor, closed),
    pictureOnly: true
  }));
  const always = () => true;
  try {
    copy.show({ data: { [MIME_TYPE]: payload }, metadata: {} }, editor.trusted);
    await settle(copy, always);
    const capture = await captureOf(copy, always, always);
    return typeof capture === 'object' ? capture : undefined;
  } finally {
    copy.dispose();
    node.remove();
  }
}

function visibleTop(): Promise<number> {
  const ruler = element('div');
  ruler.style.cssText = 'position:fixed;inset:0;visibility:hidden';
  document.body.append(ruler);
  return new Promise(resolve => {
    const observer = new IntersectionObserver(([entry]) => {
      observer.disconnect();
      ruler.remove();
      resolve(entry?.intersectionRect.top ?? 0);
    });
    observer.observe(ruler);
  });
}
