import type { ThemeName } from '../../browser/host';
import type { Drawing } from './drawing';
import { sanitize } from './sanitize';

/** A drawing that is safe to put in the page. */
export interface Sheet extends Omit<Drawing, 'markup'> {
  svg: SVGSVGElement;
  /** The theme that it was drawn for. */
  theme: ThemeName;
  /** What screen readers call it. */
  name: string;
}

export function sheetOf(
  { markup, ...drawing }: Drawing,
  { theme, label, alt }: { theme: ThemeName; label: string; alt?: string }
): Sheet {
  const svg = sanitize(markup);
  const name = alt || drawing.title || label;
  svg.removeAttribute('aria-labelledby');
  svg.setAttribute('aria-label', name);
  // The role `img` would hide the text and the links.
  svg.setAttribute('role', 'graphics-document document');
  svg.setAttribute('width', String(drawing.width));
  svg.setAttribute('height', String(drawing.height));
  svg.style.removeProperty('max-width');
  return { ...drawing, svg, theme, name };
}
