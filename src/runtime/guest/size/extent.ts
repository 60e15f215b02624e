/** Measures a frame's content, also what lies outside the flow. */

import { view } from './view';

/** How deep under `body` the box lies that a page fits to its window. */
const FILLER_DEPTH = 4;

/**
 * The lowest edge of all that shows in `parent`, as far as `enough`. What is fixed to the window,
 * such as a dialog or a canvas that fills it, takes no room in any box.
 */
export function lowestEdge(parent: ParentNode, enough: number, clipped = false): number {
  let lowest = 0;
  for (
    let node = parent.firstElementChild;
    node && lowest < enough;
    node = node.nextElementSibling
  ) {
    const style = getComputedStyle(node);
    if (style.display === 'none') {
      continue;
    }
    const isFixed = style.position === 'fixed';
    if (isFixed || !clipped) {
      const { top, bottom, left, right, width, height } = node.getBoundingClientRect();
      const shows = style.visibility === 'visible' && style.opacity !== '0' && width * height > 0;
      const isOutside =
        right <= 0 || (isFixed && (top >= view('innerHeight') || left >= view('innerWidth')));
      lowest = shows && !isOutside ? Math.max(lowest, bottom + view('scrollY')) : lowest;
    }
    if (node instanceof HTMLElement && style.opacity !== '0' && node.localName !== 'table') {
      const clips = (clipped && !isFixed) || style.overflowY !== 'visible';
      for (const inside of node.shadowRoot ? [node, node.shadowRoot] : [node]) {
        lowest = Math.max(lowest, lowestEdge(inside, enough, clips));
      }
    }
  }
  return Math.min(lowest, enough);
}

/** The elements near `parent` that are just as tall as the window. */
export function fillers(parent: Element, depth = FILLER_DEPTH): Element[] {
  const { height } = parent.getBoundingClientRect();
  const isTall = height >= view('innerHeight') - 1 && depth > 0 && parent instanceof HTMLElement;
  const inside = isTall ? [...parent.children].flatMap(child => fillers(child, depth - 1)) : [];
  return Math.abs(height - view('innerHeight')) <= 1 ? [parent, ...inside] : inside;
}
