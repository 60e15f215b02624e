import { decodeHTMLAttribute } from 'entities';
import { isBundled } from '../../format/bundled';
import { namesFile, scriptType } from '../../runtime/guest/requests/uses';
import { htmlTags, type HtmlTag } from '../../runtime/script/load/html-tokens';
import { readCode } from './code';
import type { Names, Reference } from './names';
import { readStyles } from './styles';

const ATTRIBUTE =
  /([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|([^\t\n\f\r >]*)))?/g;

/** Adds the files that the `html` member names, in the tags that the runtime will find there. */
export function readMarkup(html: string, names: Names): void {
  for (const tag of htmlTags(html).filter(({ isEnd }) => !isEnd)) {
    const text = html.slice(tag.end, tag.content?.end ?? tag.end);
    readElement(tag, attributesIn(html.slice(tag.nameEnd, tag.end)), text, names);
  }
}

/** The runtime asks the browser for these. Of two with one name, the first counts. */
function attributesIn(written: string): Map<string, string> {
  const attributes = new Map<string, string>();
  const short = written.replace(/;base64,[\w+/]+/g, ';base64,');
  for (const [, key, double, single, bare] of short.matchAll(ATTRIBUTE)) {
    const [name, value] = [key!.toLowerCase(), double ?? single ?? bare ?? ''];
    attributes.set(name, attributes.get(name) ?? decodeHTMLAttribute(value).trim());
  }
  return attributes;
}

function readElement(tag: HtmlTag, attributes: Map<string, string>, text: string, names: Names) {
  const node = {
    localName: tag.name,
    getAttribute: (name: string) => attributes.get(name) ?? null
  };
  const add = (name: string | undefined, use: Reference['use']) =>
    name && names.references.push({ name, use, origin: 'page', module: type === 'module' });
  const [src, href, rel = ''] = ['src', 'href', 'rel'].map(name => attributes.get(name));
  const type = tag.name === 'script' && scriptType(node);

  if (tag.name === 'script' && isBundled(src)) {
    names.bundled.push(src!);
  } else if (type === 'importmap') {
    for (const [specifier, address] of mapped(text)) {
      void (address.startsWith('.')
        ? add(address, 'script')
        : names.map.push([specifier, address]));
    }
  } else if (type) {
    void (src ? add(src, 'script') : readCode(text, 'page', names));
  } else if (tag.name === 'link' && /\bstylesheet\b/i.test(rel)) {
    add(href, 'style');
  } else if (tag.name === 'link') {
    add(/preload\b/i.test(rel) ? href : undefined, 'data');
  } else if (tag.name === 'style') {
    readStyles(text, 'page', names);
  } else if (tag.name === 'base') {
    names.base ??= tag.isInert ? undefined : href;
  } else {
    // Any element's `src` counts, since a custom one fetches it.
    const loads = (name: string) => name === 'src' || (name !== 'srcset' && namesFile(node, name));
    attributes.forEach((value, name) => loads(name) && add(value, 'data'));
  }
  for (const [name, value] of attributes) {
    if (name === 'style') {
      readStyles(value, 'page', names);
    } else if (name === 'srcset' && !value.includes('data:')) {
      value.split(',').forEach(choice => add(choice.trim().split(/\s/)[0], 'data'));
    } else if (name.startsWith('on')) {
      readCode(value, 'page', names);
    }
  }
}

/** The entries of an import map. */
function mapped(json: string): Names['map'] {
  const found: Names['map'] = [];
  try {
    JSON.parse(json, (key, value) => {
      if (typeof value === 'string') {
        found.push([key, value]);
      }
    });
  } catch {
    // The browser passes over such a map too.
  }
  return found;
}
