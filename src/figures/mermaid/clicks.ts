/** Makes the nodes of a diagram buttons, which call `click` in the kernel with their id. */

import { OutputError, problemOf } from '../../browser/problem';
import type { FigureContext } from '../figure';

const NODES = 'g.node, g.rough-node, g.icon-shape, g.image-shape, g[data-et="participant"]';
/** Mermaid puts the diagram's id and its type before a node's own, and a count after it. */
const ELEMENT_ID = /^(?:diagram-)?(?:flowchart|classId|state|entity)-(.+)-\d+$/s;
/** The start and the end of a state diagram, and notes. */
const UNNAMED = /^root_(start|end)$|----(note|parent)/;

export async function clickable(context: FigureContext): Promise<(svg: SVGSVGElement) => void> {
  const { kernel } = await context.link();
  return svg => {
    let count = 0;
    for (const node of svg.querySelectorAll<SVGGElement>(NODES)) {
      const id = idOf(node);
      if (id && !UNNAMED.test(id)) {
        count++;
        makeButton(node, id, () =>
          kernel.click!(id).catch(error => context.report(problemOf(error)))
        );
      }
    }
    if (count === 0) {
      throw new OutputError('This diagram has no nodes to click.', {
        hint: 'on_click works in flowcharts, and in class, state, ER and sequence diagrams.'
      });
    }
    // The children of an image are hidden from screen readers.
    svg.role = 'group';
  };
}

function idOf(node: SVGGElement): string | undefined {
  return node.dataset.id ?? ELEMENT_ID.exec(node.id)?.[1];
}

function makeButton(node: SVGGElement, id: string, click: () => void): void {
  const words = [...node.querySelectorAll('text, foreignObject')].map(label =>
    label.textContent.trim()
  );
  Object.assign(node, { role: 'button', tabIndex: 0, ariaLabel: words.find(Boolean) ?? id });
  node.style.cursor = 'pointer';
  node.addEventListener('click', click);
  // Or a diagram that can be panned would take the pointer.
  node.addEventListener('pointerdown', event => event.stopPropagation());
  node.addEventListener('keydown', event => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if ((key === 'Enter' || key === ' ') && !(shiftKey || ctrlKey || metaKey || altKey)) {
      event.preventDefault();
      event.stopPropagation();
      click();
    }
  });
}
