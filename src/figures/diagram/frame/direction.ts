/** The libraries lay out all text from left to right, which puts signs and numbers at the wrong end. */

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** A letter, or a mark that is there to give a direction. */
const STRONG = /[\p{L}\u200e\u200f]/u;
const OPPOSITE: Record<string, string> = { start: 'end', end: 'start' };

/** Gives each label the direction of its first letter, and leaves it where it is. */
export function setDirections(svg: SVGSVGElement): void {
  if (!RIGHT_TO_LEFT.test(svg.textContent)) {
    return;
  }
  document.body.replaceChildren(svg);
  const labels = [
    ...svg.querySelectorAll<SVGElement | HTMLElement>('text, foreignObject > *')
  ].filter(
    label =>
      RIGHT_TO_LEFT.test(STRONG.exec(label.textContent)?.[0] ?? '') &&
      getComputedStyle(label).direction === 'ltr'
  );
  // The start of a line changes sides with its direction.
  const anchors = labels
    .flatMap(label => [label, ...label.querySelectorAll('tspan, textPath')])
    .filter(node => node instanceof SVGElement)
    .map(node => ({ node, anchor: OPPOSITE[getComputedStyle(node).textAnchor] }));
  for (const { node, anchor = 'middle' } of anchors) {
    node.style.setProperty('text-anchor', anchor, 'important');
  }
  labels.forEach(label => (label.style.direction = 'rtl'));
}
