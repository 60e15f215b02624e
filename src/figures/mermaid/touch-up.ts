/** What Mermaid leaves to scripts of its own, or gets wrong. */

import { isDark, parseColour } from '../diagram/frame/colour';
import { darken } from '../diagram/frame/darken';

export function touchUp(svg: SVGSVGElement): void {
  addTooltips(svg);
  openMenusOnHover(svg);
  mirrorMath(svg);
}

/** A sequence diagram's `rect` and `box` have the author's pastels, which hide light arrows. */
export function dimHighlights(svg: SVGSVGElement): void {
  for (const rect of svg.querySelectorAll('rect.rect[fill]')) {
    const colour = parseColour(rect.getAttribute('fill') ?? '');
    if (colour && !isDark(colour)) {
      darken(rect);
    }
  }
}

export function titleOf(svg: SVGSVGElement): string | undefined {
  const title =
    svg.querySelector(':scope > title') ??
    svg.querySelector('text[class$="titleText" i], text.title, .chart-title > text');
  return title?.textContent.trim() || undefined;
}

function addTooltips(svg: SVGSVGElement): void {
  for (const node of svg.querySelectorAll('g[title]')) {
    const tooltip = document.createElementNS(svg.namespaceURI, 'title');
    tooltip.textContent = node.getAttribute('title');
    node.prepend(tooltip);
  }
}

/** The links of a sequence diagram's actor. */
function openMenusOnHover(svg: SVGSVGElement): void {
  for (const { id } of svg.querySelectorAll('.actorPopupMenu[display="none"]')) {
    const actor = `#root-${id.replace(/\D/g, '')}`;
    const rule = `svg:has(${actor}:hover) #${id}, #${id}:hover { display: block; }`;
    svg.querySelector('style')?.append(rule);
  }
}

/** Mermaid returns before it has typeset the math in the actors at the bottom. */
function mirrorMath(svg: SVGSVGElement): void {
  const label = (actor: Element | null) =>
    actor?.parentElement?.querySelector('switch > foreignObject');
  for (const bottom of svg.querySelectorAll('.actor-bottom[name]:has(~ switch)')) {
    const name = CSS.escape(bottom.getAttribute('name') ?? '');
    const top = label(svg.querySelector(`.actor-top[name="${name}"]`));
    if (top) {
      label(bottom)?.replaceChildren(...top.cloneNode(true).childNodes);
    }
  }
}
