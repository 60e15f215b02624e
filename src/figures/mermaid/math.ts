/** Mermaid's faults in math. */

import { nextTask } from '../../browser/wait';

/** A `\begin` whose backslash the author did not double, and all up to the end of the formula. */
const ENVIRONMENT = /(?<!\\)\\begin\{[^$\n]*(?=\$\$)/g;
/** Four backslashes are a row break that the author doubled. */
const ROW_BREAK = /\\{4}|\\{2}/g;

/** Mermaid halves every `\\`, which runs the rows of a matrix together. `\cr` means the same. */
export function keepRows(source: string): string {
  return source.replace(ENVIRONMENT, math =>
    math.replace(ROW_BREAK, found => (found.length === 2 ? '\\cr ' : found))
  );
}

/**
 * Mermaid returns a sequence diagram before it has typeset the math in the last actors. This takes
 * their labels from the element that it goes on drawing in.
 */
export async function withLateMath(render: () => Promise<SVGSVGElement>): Promise<SVGSVGElement> {
  let draft: SVGSVGElement | null = null;
  const observer = new MutationObserver(() => (draft ??= document.querySelector('svg')));
  observer.observe(document.body, { childList: true });
  const svg = await render().finally(() => observer.disconnect());
  await nextTask();
  const groups = svg.querySelectorAll('g');
  (draft ?? svg).querySelectorAll('g').forEach((group, index) => {
    const label = group.querySelector(':scope > switch');
    if (label && !groups[index]?.querySelector(':scope > switch > foreignObject math')) {
      groups[index]?.querySelector(':scope > switch')?.remove();
      groups[index]?.append(label);
    }
  });
  return svg;
}
