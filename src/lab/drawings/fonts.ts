/** A diagram's boxes fit its labels, so it is kept only for as long as the fonts measure the same. */

import { once } from '../../format/tasks';

/** Those that Mermaid's themes name. */
const USUAL = ['trebuchet ms', 'verdana', 'arial', 'Recursive Variable', 'Open Sans'];
const NAMED = /(?:font-?family|\bfont|\bface)\\*["']?\s*[:=]([^;\n}>]+)/gi;
const SAMPLE = 'Sphinx of black quartz, 0123';

const widths = new Map<string, number>();
let context: OffscreenCanvasRenderingContext2D | null;

/** Numbers that change when a font that `text` may use is installed, replaced or removed. */
export function fontPrint(text: string): number[] {
  const named = [...text.matchAll(NAMED)].flatMap(([, list = '']) => list.split(',', 10));
  const families = [...USUAL, ...named.slice(0, 50)].map(name =>
    name.replace(/[^\p{L}\d -]/gu, '').trim()
  );
  const others = [...new Set(text.match(/[^\0-~]/gu))].join('');
  return [
    ...families.map(name => width(`"${name}", monospace`, SAMPLE)),
    ...['sans-serif', 'serif'].map(name => width(name, SAMPLE)),
    others ? measure('sans-serif', others) : 0
  ];
}

function width(family: string, text: string): number {
  return once(widths, family, () => measure(family, text));
}

function measure(family: string, text: string): number {
  context ??= new OffscreenCanvas(1, 1).getContext('2d')!;
  context.font = `16px ${family}`;
  return context.measureText(text).width;
}
