import { contrast, forDarkPaper, formatColour, isDark, over, parseColour } from './colour';
import type { Colour } from './colour';
import type { Label } from './labels';

interface Patch {
  node: SVGGeometryElement;
  box: DOMRect;
  /** Absent for a gradient or a pattern. */
  colour?: Colour;
}

/** On light paper the colours are as the author saw them, so only the worst are changed. */
const LEAST_CONTRAST = { onLight: 2, onDark: 3.5, ofLines: 1.6 };
/** What is behind these is a marker, which cannot be measured. */
const ON_MARKERS = '.sequenceNumber';
const SHAPES = 'rect, circle, ellipse, polygon, path';
const UNSEEN = 'defs, marker, clipPath';
const DARK_INK: Colour = [20, 20, 20, 1];
const LIGHT_INK: Colour = [240, 240, 240, 1];

interface Repair {
  node: SVGElement | HTMLElement;
  property: string;
  ink: Colour;
}

type GroundOf = (mark: Label) => Colour | undefined;

/**
 * Recolours the labels and lines that cannot be seen on what is behind them. An author who fills a
 * node with a pastel, or draws an arrow in black, has light paper and dark text in mind.
 */
export function makeReadable(svg: SVGSVGElement, labels: Label[], paper: Colour): void {
  const patches = patchesOf(svg);
  const ground: GroundOf = mark => groundOf(mark, patches, paper);
  // All is measured before anything changes, or each change would cost a layout.
  const repairs = isDark(paper)
    ? [...labelRepairs(labels, ground, LEAST_CONTRAST.onDark), ...lineRepairs(svg, ground)]
    : labelRepairs(labels, ground, LEAST_CONTRAST.onLight);
  for (const { node, property, ink } of repairs) {
    node.style.setProperty(property, formatColour(ink), 'important');
  }
}

function labelRepairs(labels: Label[], groundOf: GroundOf, least: number): Repair[] {
  return labels
    .filter(({ node }) => !node.closest(ON_MARKERS))
    .flatMap(label => {
      const property = label.node instanceof SVGElement ? 'fill' : 'color';
      const ink = parseColour(getComputedStyle(label.node)[property]);
      const ground = groundOf(label);
      return ink?.[3] && ground && contrast(over(ink, ground), ground) < least
        ? [
            {
              node: label.node.closest<HTMLElement>('math') ?? label.node,
              property,
              ink: isDark(ground) ? LIGHT_INK : DARK_INK
            }
          ]
        : [];
    });
}

/** Dark lines and outlines on a dark ground, with their arrowheads. */
function lineRepairs(svg: SVGSVGElement, groundOf: GroundOf): Repair[] {
  const lighten = (node: SVGElement, property: 'fill' | 'stroke', ground: Colour): Repair[] => {
    const ink = parseColour(getComputedStyle(node)[property]);
    return ink?.[3] && contrast(ink, ground) < LEAST_CONTRAST.ofLines
      ? [{ node, property, ink: forDarkPaper(ink) }]
      : [];
  };
  return [...svg.querySelectorAll<SVGElement>(`line, polyline, ${SHAPES}`)].flatMap(node => {
    const { fill, stroke, markerStart, markerEnd } = getComputedStyle(node);
    const ink = parseColour(stroke);
    const isHollow = node.localName === 'line' || !parseColour(fill)?.[3];
    const isSuspect = isHollow && ink && isDark(ink) && !node.closest(UNSEEN);
    const ground = isSuspect && groundOf({ node, box: node.getBoundingClientRect() });
    const repairs = ground && isDark(ground) ? lighten(node, 'stroke', ground) : [];
    if (!ground || repairs.length === 0) {
      return [];
    }
    const heads = [markerStart, markerEnd].flatMap(marker => {
      const id = /#([^"')]+)/.exec(marker)?.[1];
      return id ? [...svg.querySelectorAll<SVGElement>(`#${CSS.escape(id)} > *`)] : [];
    });
    return repairs.concat(
      ...heads.flatMap(head => [lighten(head, 'fill', ground), lighten(head, 'stroke', ground)])
    );
  });
}

function patchesOf(svg: SVGSVGElement): Patch[] {
  const shapes = svg.querySelectorAll<SVGGeometryElement>(SHAPES);
  return [...shapes].flatMap(node => {
    const { fill, fillOpacity, opacity, visibility } = getComputedStyle(node);
    if (fill === 'none' || visibility !== 'visible' || node.closest(UNSEEN)) {
      return [];
    }
    const colour = parseColour(fill);
    if (colour) {
      colour[3] *= Number(fillOpacity) * Number(opacity);
    }
    return [{ node, box: node.getBoundingClientRect(), colour }];
  });
}

/** The colour behind most of a label, if it is a plain one. */
function groundOf({ node, box }: Label, patches: Patch[], paper: Colour): Colour | undefined {
  const middle = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
  const layers = patches
    .filter(patch => patch.box.width > box.width / 2)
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
