/** The page's side of photographing a script. It shows one at a time. */

import type { Picture } from '../../format/picture';
import { readPayload } from '../../format/read';
import type { Output } from '../../runtime/output';
import { end, start, throwProblems, type Request } from './output';
import { trimmed, type Trimmed } from './trim';

type Size = Omit<Picture, 'png'>;

let shown: Output | undefined;
/** The payload's `width` in pixels, if it has one. */
let fixedWidth: number | undefined;
let widened = 0;

/** Resolves when `onReady` has ended. */
export async function script(request: Request): Promise<void> {
  const { output, payload } = await start(request);
  shown = output;
  widened = 0;
  await output.settled();
  throwProblems(output);
  fixedWidth = pixels(readPayload(payload).width, output.node);
}

/** Widens the output to its content, which is `frameWidth` wide if it is in a frame. */
export function measure(frameWidth: number): Size {
  const { node } = current();
  const surface = node.querySelector('.jp-HtmlScript-stage > *');
  const needed = Math.max(surface?.shadowRoot ? surface.scrollWidth : frameWidth, fixedWidth ?? 0);
  // Content that is always wider than its box, such as `width: 101%`, would never fit.
  if (needed > node.offsetWidth && widened++ < 2) {
    node.style.width = `${needed}px`;
  }
  const height = Math.ceil(node.getBoundingClientRect().height);
  return height > 0 ? { width: node.offsetWidth, height } : { width: 1, height: 1 };
}

/** The picture to keep, from a screenshot of the output, and what was amiss in it. */
export async function finish(screenshot: Picture): Promise<Trimmed & { notes: string[] }> {
  const { notes } = current();
  return { ...(await trimmed(screenshot, fixedWidth)), notes };
}

export function clear(): void {
  end(shown);
  shown = fixedWidth = undefined;
}

function current(): Output {
  if (!shown) {
    throw new Error('No script is running.');
  }
  throwProblems(shown);
  return shown;
}

function pixels(length: string | undefined, parent: HTMLElement): number | undefined {
  const ruler = parent.appendChild(document.createElement('div'));
  ruler.style.width = length ?? '0';
  const { width } = ruler.getBoundingClientRect();
  ruler.remove();
  return Math.ceil(width) || undefined;
}
