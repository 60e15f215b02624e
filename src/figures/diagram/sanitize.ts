import DOMPurify from 'dompurify';
import type { UponSanitizeAttributeHookEvent } from 'dompurify';
import { OutputError } from '../../browser/problem';
import { withoutFetches } from './css';

const CONTROLS = ['form', 'input', 'button', 'select', 'textarea', 'dialog', 'template', 'slot'];
const MEDIA = ['audio', 'video', 'source', 'track', 'picture', 'map', 'area', 'marquee'];
const ADDRESSES = new Set(['href', 'xlink:href', 'src']);
const SAFE_LINK = /^(https?:|mailto:|tel:|[^:]*([/?#]|$))/i;

let purifier: ReturnType<typeof DOMPurify> | undefined;

const CONFIG = {
  ADD_TAGS: ['foreignobject', 'use', 'semantics', 'annotation'],
  ADD_ATTR: ['dominant-baseline', 'pointer-events', 'vector-effect'],
  FORBID_TAGS: [...CONTROLS, ...MEDIA],
  FORBID_ATTR: ['srcset', 'background', 'poster', 'popover', 'download', 'tabindex'],
  HTML_INTEGRATION_POINTS: { foreignobject: true },
  // An id in a shadow root cannot clobber `document`, and a node may well be called "title".
  SANITIZE_DOM: false
};

function checkAttribute(node: Element, attribute: UponSanitizeAttributeHookEvent): void {
  const { attrName: name, attrValue: value } = attribute;
  if (ADDRESSES.has(name)) {
    attribute.keepAttr = isAllowed(node.localName, value);
  } else if (value.includes('(') && !/^(aria-|alt$|title$)/.test(name)) {
    // Presentation attributes, such as `fill`, are CSS too.
    const property = name === 'style' ? '' : `${name}:`;
    attribute.attrValue = withoutFetches(property + value).slice(property.length);
  }
}

function isAllowed(tag: string, address: string): boolean {
  if (tag === 'a') {
    return SAFE_LINK.test(address);
  }
  return /^(img|image|feImage)$/.test(tag) ? /^data:image\//i.test(address) : address[0] === '#';
}

/** The `svg` element in `markup`, less all that could run code, load a file or replace the page. */
export function sanitize(markup: string): SVGSVGElement {
  if (!purifier) {
    // An instance of its own, so that hooks and settings are shared with nobody.
    purifier = DOMPurify();
    purifier.addHook('uponSanitizeAttribute', checkAttribute);
  }
  const svg = purifier.sanitize(markup, {
    ...CONFIG,
    RETURN_DOM_FRAGMENT: true
  })?.firstElementChild;
  if (!(svg instanceof SVGSVGElement)) {
    throw new OutputError('The diagram came out empty.');
  }
  for (const style of svg.querySelectorAll('style')) {
    style.textContent = withoutFetches(style.textContent);
  }
  for (const link of svg.querySelectorAll('a')) {
    const href = link.getAttribute('href') ?? link.getAttribute('xlink:href');
    link.setAttribute('target', href?.startsWith('#') ? '_self' : '_blank');
    link.setAttribute('rel', 'noopener noreferrer');
  }
  return svg;
}
