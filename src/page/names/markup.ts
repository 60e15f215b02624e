import { parse } from 'parse5';
import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { BUNDLED_NAMES } from '../../format/payload';
import { LONG, readCode } from './code';
import type { Names, Reference } from './names';
import { readStyles } from './styles';

const SCRIPT_TYPE = /^(|module|(text|application)\/(x-)?(java|ecma)script)$/;
/** Beside `src`, the attribute through which an element loads a file. A link is only followed. */
const LOADS = new Map([
  ['feImage', 'href'],
  ['image', 'href'],
  ['object', 'data'],
  ['use', 'href'],
  ['video', 'poster']
]);

/** Adds the files that the `html` member names. */
export function readMarkup(html: string, names: Names): void {
  // The parser takes seconds for each megabyte, so it is spared inline libraries and pictures.
  const bodies = new Map<string, string>();
  const short = html.split(/(?=<\/script)/i).map(piece => {
    const tag = /<script\b[^<>]*>/i.exec(piece);
    const start = tag ? tag.index + tag[0].length : piece.length;
    if (piece.length - start <= LONG) {
      return piece.replace(/;base64,[\w+/]+/g, ';base64,');
    }
    const key = `#${bodies.size}`;
    bodies.set(key, piece.slice(start));
    return piece.slice(0, start) + key;
  });
  const parents: Tree.ParentNode[] = [parse(short.join(''))];
  for (const parent of parents) {
    for (const node of parent.childNodes) {
      if ('tagName' in node) {
        const text = node.childNodes.map(child => ('value' in child ? child.value : '')).join('');
        readElement(node, bodies.get(text) ?? text, names);
        parents.push('content' in node ? node.content : node);
      }
    }
  }
}

function readElement({ tagName, attrs }: Tree.Element, text: string, names: Names): void {
  const get = (wanted?: string) => attrs.find(({ name }) => name === wanted)?.value.trim();
  const add = (name: string | undefined, use: Reference['use']) =>
    name && names.references.push({ name, use, origin: 'page' });
  const [src, type] = [get('src'), get('type')?.toLowerCase() ?? ''];

  if (tagName === 'script' && BUNDLED_NAMES.some(name => name === src)) {
    names.bundled.push(src!);
  } else if (tagName === 'script' && type === 'importmap') {
    mapped(text).forEach(name => add(name, 'script'));
  } else if (tagName === 'script' && SCRIPT_TYPE.test(type)) {
    void (src ? add(src, 'script') : readCode(text, 'page', names));
  } else if (tagName === 'link' && /\bstylesheet\b/i.test(get('rel') ?? '')) {
    add(get('href'), 'style');
  } else if (tagName === 'link' && /preload\b/i.test(get('rel') ?? '')) {
    add(get('href'), 'data');
  } else if (tagName === 'style') {
    readStyles(text, 'page', names);
  } else if (tagName === 'base') {
    names.base ??= get('href');
  } else {
    add(src, 'data');
    add(get(LOADS.get(tagName)), 'data');
  }
  for (const { name, value } of attrs) {
    if (name === 'style') {
      readStyles(value, 'page', names);
    } else if (name === 'srcset' && !value.includes('data:')) {
      value.split(',').forEach(choice => add(choice.trim().split(/\s/)[0], 'data'));
    } else if (name.startsWith('on')) {
      readCode(value, 'page', names);
    }
  }
}

/** The addresses in an import map. */
function mapped(json: string): string[] {
  const found: string[] = [];
  try {
    JSON.parse(json, (_, value) => {
      if (typeof value === 'string' && value.startsWith('.')) {
        found.push(value);
      }
    });
  } catch {
    // The browser passes over such a map too.
  }
  return found;
}
