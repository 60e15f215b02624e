/** An element that has text of its own, and where that text is. */
export interface Label {
  node: SVGElement | HTMLElement;
  box: DOMRect;
}

/** The labels that take up room in `svg`, which is in the document. */
export function labelsOf(svg: SVGSVGElement): Label[] {
  const labels: Label[] = [];
  const range = document.createRange();
  const walker = document.createTreeWalker(svg, NodeFilter.SHOW_TEXT);
  for (let text = walker.nextNode(); text; text = walker.nextNode()) {
    const node = text.parentElement;
    if (node && text.nodeValue?.trim()) {
      range.selectNode(text);
      const box = range.getBoundingClientRect();
      if (box.width > 0) {
        labels.push({ node, box });
      }
    }
  }
  return labels;
}
