/** Which attributes make a browser load something. */

import type { Ask, Use } from '../protocol';

/** The part of an element that says so. */
export type Attributes = Pick<Element, 'localName' | 'getAttribute'>;

/** An attribute that holds the address of a file, and the elements in which it does. */
export const FILE_ATTRIBUTES: Record<string, string[] | undefined> = {
  src: ['img', 'audio', 'video', 'source', 'track', 'iframe', 'embed', 'input', 'script'],
  srcset: ['img', 'source'],
  poster: ['video'],
  data: ['object'],
  background: ['body', 'table', 'td', 'th'],
  href: ['link', 'image', 'use', 'feimage'],
  'xlink:href': ['image', 'use', 'feimage']
};

/** CSS that names a file, and not just a fragment or its own data. */
export const CSS_WITH_FILES = /url\(\s*(?!["']?\s*(#|data:|blob:))|@import|image-set\(/i;

const CLASSIC =
  /^(|(text|application)\/(x-)?(java|ecma)script|text\/(jscript|javascript1\.[0-5]))$/;

export function scriptType(node: Attributes): 'classic' | 'module' | 'importmap' | undefined {
  const type = (node.getAttribute('type') ?? '').trim().toLowerCase();
  if (type === 'module' || type === 'importmap') {
    return type;
  }
  return CLASSIC.test(type) && node.getAttribute('nomodule') === null ? 'classic' : undefined;
}

export function namesFile(node: Attributes, name: string): boolean {
  return (
    Object.hasOwn(FILE_ATTRIBUTES, name) &&
    FILE_ATTRIBUTES[name]!.includes(node.localName.toLowerCase())
  );
}

/** What to ask the page for an attribute, if anything. */
export function askFor(
  node: Attributes,
  name: string,
  value: string,
  from: string
): Ask | undefined {
  const use = useOf(node, name, value);
  const has = (other: string) => node.getAttribute(other) !== null;
  const plain = !has('crossorigin') && !has('referrerpolicy') && node.localName !== 'track';
  return use && { use, value, from, plain, integrity: node.getAttribute('integrity') || undefined };
}

function useOf(node: Attributes, name: string, value: string): Use | undefined {
  if (name === 'style') {
    return CSS_WITH_FILES.test(value) ? 'css' : undefined;
  }
  if (name.startsWith('on')) {
    return /\bimport\s*\(/.test(value) ? 'handler' : undefined;
  }
  if (!namesFile(node, name) || (name !== 'srcset' && isSelfContained(value))) {
    return undefined;
  }
  if (node.localName === 'script') {
    const type = scriptType(node);
    return type === 'importmap' ? undefined : type;
  }
  if (node.localName === 'link') {
    const kind = `${node.getAttribute('rel')} ${node.getAttribute('as')}`;
    return /\bstylesheet\b|\bpreload style\b/i.test(kind) ? 'stylesheet' : undefined;
  }
  return name === 'srcset' ? 'srcset' : 'file';
}

/** Whether an address names nothing that has to be fetched. */
export function isSelfContained(reference: string): boolean {
  return /^\s*(#|data:|blob:|about:|javascript:|$)/i.test(reference);
}
