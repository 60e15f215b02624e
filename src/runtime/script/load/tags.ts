/** Changes the addresses in one tag of a page. */

import { MISSING, type Ask, type Part, type Piece } from '../../guest/protocol';
import { CSS_WITH_FILES, askFor, scriptType, type Attributes } from '../../guest/requests/uses';
import { tolerate } from './answers';
import type { HtmlTag } from './html-tokens';
import { inlineFile, orNote, type Loading } from './loading';
import { scriptOf } from './scripts';
import { rebase } from './styles';

const MAY_LOAD = /src|href|poster|data\s*=|background|url\(|image-set|import|http-equiv/i;

/** The tag's attributes, as the browser's own parser reads them. */
export function elementOf(html: string, tag: HtmlTag): Attributes & { attributes: Attr[] } {
  const template = document.createElement('template');
  template.innerHTML = `<p${html.slice(tag.nameEnd, tag.end)}`;
  const node = template.content.firstElementChild!;
  return {
    localName: tag.name,
    attributes: [...node.attributes],
    getAttribute: name => node.getAttribute(name)
  };
}

/** The tag, with its text and end tag if it holds only text. Nothing, if it stays as it is. */
export async function rewriteTag(
  html: string,
  tag: HtmlTag,
  from: string,
  label: string,
  loading: Loading
): Promise<Piece[] | undefined> {
  if (!/^(script|style)$/.test(tag.name) && !MAY_LOAD.test(html.slice(tag.nameEnd, tag.end))) {
    return undefined;
  }
  const node = elementOf(html, tag);
  const { end = tag.end, closed = tag.end } = tag.content ?? {};
  const text = html.slice(tag.end, end);
  const changes = new Map<string, Part[] | null>();
  let content: Piece[] | undefined;

  async function rewriteContent(): Promise<void> {
    const type = tag.name === 'script' && node.getAttribute('src') === null && scriptType(node);
    if (tag.name === 'style' && CSS_WITH_FILES.test(text)) {
      // Any other type is for a library to read, as Tailwind's is.
      const isCss = /^(text\/css)?$/i.test(node.getAttribute('type') ?? '');
      content = isCss ? await rebase(text, from, loading) : undefined;
    } else if (tag.isForeign || text.trim() === '' || closed === end) {
      return;
    } else if (type === 'classic') {
      const code = await scriptOf(inlineFile(text, label, from), type, loading);
      content = [{ type: 'inline', original: text, code }];
    } else if (type === 'module') {
      // From a URL of its own, so that its errors name it. Two equal ones both run.
      const file = { ...inlineFile(text, label, from), key: `${loading.id} ${label} ${text}` };
      changes.set('src', [await orNote<Part>(scriptOf(file, type, loading), MISSING, loading)]);
    }
  }

  async function rewriteAttribute({ name, value }: Attr): Promise<void> {
    const ask = askFor(node, name, value, from);
    const parts = ask && (await tolerate(unlessAsync(ask, node), quietly(node, loading)));
    if (parts) {
      changes.set(name, parts);
    }
    if (typeof parts?.[0] === 'object' && ask?.integrity && /^(src|href)$/.test(name)) {
      // It was checked before the text was changed.
      changes.set('integrity', null);
    }
  }

  await Promise.all([rewriteContent(), ...node.attributes.map(rewriteAttribute)]);
  if (tag.name === 'meta' && /security-policy/i.test(node.getAttribute('http-equiv') ?? '')) {
    // It names the places that its files no longer come from.
    changes.set('http-equiv', null);
  }
  if (changes.size === 0 && !content) {
    return undefined;
  }
  return [
    ...(changes.size > 0
      ? startTag(html, tag, node.attributes, changes)
      : [html.slice(tag.start, tag.end)]),
    ...(content ?? [text]),
    html.slice(end, closed)
  ];
}

/** The page does not wait for another server's `async` script, so neither does its first download. */
function unlessAsync(ask: Ask, node: Attributes): Ask {
  const isRemote = /^\s*(https?:)?\/\//i.test(ask.value);
  const isAsync = ask.use === 'classic' && node.getAttribute('async') !== null;
  return isAsync && isRemote ? { ...ask, use: 'file' } : ask;
}

/** A stylesheet that is switched off is not missed. */
function quietly(node: Attributes, loading: Loading): Loading {
  const isOff = node.localName === 'link' && node.getAttribute('disabled') !== null;
  return isOff ? { ...loading, note: () => undefined } : loading;
}

function startTag(
  html: string,
  tag: HtmlTag,
  attributes: Attr[],
  changes: Map<string, Part[] | null>
): Piece[] {
  const originals = new Map(attributes.map(({ name, value }) => [name, value]));
  const names = new Set([...originals.keys(), ...changes.keys()]);
  const written = [...names].flatMap((name): Piece[] => {
    const original = originals.get(name) ?? null;
    const parts = changes.has(name) ? changes.get(name) : [original ?? ''];
    return parts ? [{ type: 'attribute', name, original, parts }] : [];
  });
  const isEmpty = /[\s"']\/>$/.test(html.slice(tag.end - 3, tag.end));
  return [html.slice(tag.start, tag.nameEnd), ...written, isEmpty ? '/>' : '>'];
}
