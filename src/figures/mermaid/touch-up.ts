/** What Mermaid leaves to scripts of its own, or gets wrong. */

import { element } from '../../browser/dom';
import { isDark, parseColour } from '../diagram/frame/colour';
import { darken } from '../diagram/frame/darken';

export function touchUp(svg: SVGSVGElement): void {
  // A Wardley map names no font.
  svg.setAttribute('font-family', 'sans-serif');
  addTooltips(svg);
  openMenusOnHover(svg);
  isolateValues(svg);
  // Mermaid measures a formula's box, and slanted or tall symbols reach out of that.
  for (const formula of svg.querySelectorAll<SVGElement>('foreignObject:has(math)')) {
    formula.style.overflow = 'visible';
  }
}

/** What Mermaid's dark themes leave as it is on light paper. */
export function touchUpDark(svg: SVGSVGElement): void {
  // The grid of a Gantt chart is drawn in the current colour.
  svg.style.color = '#cccccc';
  // The flows of a Sankey diagram are multiplied with the paper, and lie over its labels.
  for (const flow of svg.querySelectorAll<SVGElement>('[style*="multiply"]')) {
    flow.style.mixBlendMode = 'normal';
  }
  svg.append(...svg.querySelectorAll(':scope > .node-labels'));
  // A sequence diagram's `rect` and `box` have the author's pastels, which hide light arrows.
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

/** Mermaid follows the links of a Gantt chart by a script. `links` has them by the id of the task. */
export function linkTasks(svg: SVGSVGElement, links: Map<string, string>): void {
  for (const [task, href] of links) {
    const id = CSS.escape(`${svg.id}-${task}`);
    for (const part of svg.querySelectorAll(`#${id}, #${id}-text`)) {
      const link = document.createElementNS(svg.namespaceURI, 'a');
      link.setAttribute('href', href);
      part.replaceWith(link);
      link.append(part);
    }
  }
}

/** The author's text in a requirement has its own direction, after Mermaid's English name for it. */
function isolateValues(svg: SVGSVGElement): void {
  const isRequirement = svg.matches('[aria-roledescription="requirement"]');
  for (const row of isRequirement ? svg.querySelectorAll('p') : []) {
    const name = /^(ID|Text|Type|Doc Ref): /.exec(row.firstChild?.nodeValue ?? '')?.[0];
    if (name && row.firstChild instanceof Text) {
      row.firstChild.deleteData(0, name.length);
      row.append(name, element('bdi', {}, ...row.childNodes));
    }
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
