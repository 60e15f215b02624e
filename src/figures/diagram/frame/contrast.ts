import { contrast, formatColour, isDark, over, parseColour } from './colour';
import type { Colour } from './colour';
import type { Label } from './labels';

interface Patch {
  node: SVGGeometryElement;
  box: DOMRect;
  /** Absent for a gradient or a pattern. */
  colour?: Colour;
}

/** On light paper the colours are as the author saw them, so only the worst are changed. */
const LEAST_CONTRAST = { onLight: 2, onDark: 3.5 };
/** What is behind these is a marker, which cannot be measured. */
const ON_MARKERS = '.sequenceNumber';
const DARK_INK: Colour = [20, 20, 20, 1];
const LIGHT_INK: Colour = [240, 240, 240, 1];

/**
 * Recolours the labels that cannot be read on what is behind them. An author who fills a node with
 * a pastel has the light theme's dark text in mind.
 */
export function makeReadable(svg: SVGSVGElement, labels: Label[], paper: Colour): void {
  const patches = patchesOf(svg);
  const least = isDark(paper) ? LEAST_CONTRAST.onDark : LEAST_CONTRAST.onLight;
  // All is measured before anything changes, or each change would cost a layout.
  const repairs = labels
    .filter(({ node }) => !node.closest(ON_MARKERS))
    .flatMap(label => {
      const property = label.node instanceof SVGElement ? 'fill' : 'color';
      const ink = parseColour(getComputedStyle(label.node)[property]);
      const ground = groundOf(label, patches, paper);
      return ink?.[3] && ground && contrast(over(ink, ground), ground) < least
        ? [{ node: label.node, property, ink: isDark(ground) ? LIGHT_INK : DARK_INK }]
        : [];
    });
  for (const { node, property, ink } of repairs) {
    node.style.setProperty(property, formatColour(ink), 'important');
  }
}

function patchesOf(svg: SVGSVGElement): Patch[] {
  const shapes = svg.querySelectorAll<SVGGeometryElement>('rect, circle, ellipse, polygon, path');
  return [...shapes].flatMap(node => {
    const { fill, fillOpacity, opacity, visibility } = getComputedStyle(node);
    if (fill === 'none' || visibility !== 'visible' || node.closest('defs, marker, clipPath')) {
      return [];
    }
    const colour = parseColour(fill);
    if (colour) {
      colour[3] *= Number(fillOpacity) * Number(opacity);
    }
    return [{ node, box: node.getBoundingClientRect(), colour }];
  });
}

/** The colour behind the middle of a label, if it is a plain one. */
function groundOf({ node, box }: Label, patches: Patch[], paper: Colour): Colour | undefined {
  const middle = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
  const layers = patches
    .filter(patch => covers(patch, middle) && isBefore(patch.node, node))
    .map(patch => patch.colour);
  return [...layers, ...backgroundsOf(node)].reduce<Colour | undefined>(
    (below, layer) => (layer?.[3] === 1 ? layer : layer && below && over(layer, below)),
    paper
  );
}

function covers({ node, box }: Patch, point: DOMPoint): boolean {
  const { x, y } = point;
  return (
    x >= box.left &&
    x <= box.right &&
    y >= box.top &&
    y <= box.bottom &&
    node.isPointInFill(point.matrixTransform(node.getScreenCTM()?.inverse()))
  );
}

function isBefore(a: Node, b: Node): boolean {
  return (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;
}

/** Those of an HTML label and its ancestors, from the outside in. */
function backgroundsOf(node: Element | null): (Colour | undefined)[] {
  return node instanceof HTMLElement
    ? [...backgroundsOf(node.parentElement), parseColour(getComputedStyle(node).backgroundColor)]
    : [];
}
