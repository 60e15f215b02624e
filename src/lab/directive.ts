/** The body of a MyST directive, which may start with options. */

import type { FigureKind } from '../format/payload';

export interface Directive {
  source: string;
  /** Each on one line. Of nested YAML, only the top level is read. */
  options: Record<string, string>;
}

const BLOCK = /^-{3,}[ \t]*\n([^]*?\n)??-{3,}[ \t]*(?:\n|$)/;
/** Lines of `:name: value`. A value may go on in lines that have a colon and then spaces. */
const LINES = /^(?:[ \t]*:(?:[\w-]+:| ).*(?:\n|$))+/;
const OPTION = /^([\w-]+):(.*(?:\n[ \t]+.*)*)/gm;
const FRONT_MATTER = ['title', 'config', 'displayMode'];

export function readDirective(text: string, kind: FigureKind): Directive {
  const body = text.trimStart();
  const block = BLOCK.exec(body);
  const lines = LINES.exec(body)?.[0] ?? '';
  const yaml = block?.[1] ?? lines.replace(/^[ \t]*:/gm, '');
  const options = Object.fromEntries(
    [...yaml.matchAll(OPTION)].map(([, name = '', value = '']) => [name, scalar(value)])
  );
  if (block && kind === 'mermaid' && FRONT_MATTER.some(name => name in options)) {
    // Mermaid reads this block itself, and passes over the names that it does not know.
    FRONT_MATTER.forEach(name => delete options[name]);
    return { source: text, options };
  }
  const head = block?.[0] ?? lines;
  return { source: head ? body.slice(head.length) : text, options };
}

function scalar(value: string): string {
  const text = value
    .replace(/^\s*[|>][-+]?\s*\n/, '')
    .split('\n')
    .map(line => line.trim())
    .join(' ')
    .trim();
  return /^(["'])(.*)\1$/.exec(text)?.[2] ?? text;
}
