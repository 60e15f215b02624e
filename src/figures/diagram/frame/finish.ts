import type { ThemeName } from '../../../browser/host';
import { OutputError } from '../../../browser/problem';
import { checkLimit, PAPER, type Drawing, type Limits } from '../drawing';
import { parseColour } from './colour';
import { makeReadable } from './contrast';
import { setDirections } from './direction';
import { labelsOf, type Label } from './labels';

export interface Finish {
  scheme: ThemeName;
  limits: Limits;
  title?: string;
  /** Whether to make room for labels that stick out. It costs a layout. */
  unclip: boolean;
  /** Whether to recolour labels and lines that cannot be read. It costs a layout. */
  repair: boolean;
}

/** Pixels between a label that stuck out and the new edge. */
const MARGIN = 4;
/** Pixels. A label that is further out than this was put there to hide it. */
const REACH = 100;

/** Makes a drawing of what a library drew. `svg` must be fit to enter the frame's document. */
export function finish(svg: SVGSVGElement, options: Finish): Drawing {
  const { scheme, limits, title, unclip, repair } = options;
  checkLimit(svg.getElementsByTagName('*').length, 'diagramMaxElements', limits);
  setDirections(svg);
  let view = viewOf(svg);
  const scale = (pixels(svg, 'width') ?? view.width) / view.width;
  if (unclip || repair) {
    setView(svg, view, 1);
    document.body.replaceChildren(svg);
    const labels = labelsOf(svg);
    const paper = parseColour(PAPER[scheme]);
    if (repair && paper) {
      makeReadable(svg, labels, paper);
    }
    view = unclip ? around(labels, view, svg.getBoundingClientRect()) : view;
  }
  const { width, height } = setView(svg, view, scale);
  if (!(width > 0 && height > 0 && Number.isFinite(width * height))) {
    throw new OutputError('The diagram came out empty.');
  }
  return { markup: svg.outerHTML, width, height, scheme, title };
}

function pixels(svg: SVGSVGElement, side: 'width' | 'height'): number | undefined {
  return Number(svg.getAttribute(side)?.replace(/px$/, '')) || undefined;
}

function viewOf(svg: SVGSVGElement): DOMRect {
  const { x, y, width, height } = svg.viewBox.baseVal ?? new DOMRect();
  if (width > 0 && height > 0) {
    return new DOMRect(x, y, width, height);
  }
  document.body.replaceChildren(svg);
  const box = svg.getBBox();
  return new DOMRect(
    0,
    0,
    pixels(svg, 'width') ?? box.x + box.width + MARGIN,
    pixels(svg, 'height') ?? box.y + box.height + MARGIN
  );
}

function setView(svg: SVGSVGElement, view: DOMRect, scale: number) {
  const [width, height] = [Math.ceil(view.width * scale), Math.ceil(view.height * scale)];
  svg.setAttribute('viewBox', [view.x, view.y, width / scale, height / scale].join(' '));
  svg.setAttribute('width', String(width));
  svg.setAttribute('height', String(height));
  ['width', 'height', 'max-width', 'position'].forEach(name => svg.style.removeProperty(name));
  return { width, height };
}

/** `view`, which is at `place` in the frame, grown to hold the labels that its edge cuts. */
function around(labels: Label[], view: DOMRect, place: DOMRect): DOMRect {
  let { left, top, right, bottom } = place;
  for (const { box } of labels) {
    const near =
      box.right > left - REACH &&
      box.left < right + REACH &&
      box.bottom > top - REACH &&
      box.top < bottom + REACH;
    if (near) {
      left = box.left < left - 1 ? box.left - MARGIN : left;
      top = box.top < top - 1 ? box.top - MARGIN : top;
      right = box.right > right + 1 ? box.right + MARGIN : right;
      bottom = box.bottom > bottom + 1 ? box.bottom + MARGIN : bottom;
    }
  }
  const [x, y] = [Math.floor(left - place.left), Math.floor(top - place.top)];
  return new DOMRect(view.x + x, view.y + y, right - place.left - x, bottom - place.top - y);
}
