/**
 * What is wrong with the diagram in an output: an error, labels that are cut off, references to
 * arrowheads or shapes that are not there. It runs in the page.
 */
export function faultsOf(output: HTMLElement): string[] {
  if (output.dataset.state !== 'ready') {
    return [output.querySelector('.jp-HtmlScript-message')?.textContent ?? 'pending'];
  }
  const root = output
    .querySelector('.jp-HtmlScript-stage')
    .shadowRoot.querySelector('.jp-Diagram-paper').shadowRoot;
  const svg = root.querySelector('svg');
  const faults = new Set<string>();

  for (const node of svg.querySelectorAll('[marker-start], [marker-end], use')) {
    for (const name of ['marker-start', 'marker-end', 'href', 'xlink:href']) {
      const id = /#([^)"']+)/.exec(node.getAttribute(name) ?? '')?.[1];
      if (id && !root.getElementById(id)) {
        faults.add(`nothing has the id ${id}`);
      }
    }
  }

  if (/blocked\(["']?#/.test(svg.outerHTML)) {
    faults.add('the sanitizer cut a reference to a part of the drawing');
  }

  const SLACK = 3;
  const holds = (outer: DOMRect, inner: DOMRect) =>
    inner.left >= outer.left - SLACK &&
    inner.top >= outer.top - SLACK &&
    inner.right <= outer.right + SLACK &&
    inner.bottom <= outer.bottom + SLACK;
  const paper = svg.getBoundingClientRect();
  const range = document.createRange();
  const walker = document.createTreeWalker(svg, NodeFilter.SHOW_TEXT);
  for (let text = walker.nextNode(); text; text = walker.nextNode()) {
    range.selectNode(text);
    const box = range.getBoundingClientRect();
    if (text.nodeValue.trim() && box.width > 0) {
      const frame = text.parentElement.closest('foreignObject');
      const clips = frame && getComputedStyle(frame).overflow !== 'visible';
      if (!holds(paper, box) || (clips && !holds(frame.getBoundingClientRect(), box))) {
        faults.add(`"${text.nodeValue.trim()}" is cut off`);
      }
    }
  }
  return [...faults];
}
