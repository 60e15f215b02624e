/**
 * Finds the tags in HTML, so that their addresses can be changed and all else left as written.
 * Parsing it and writing it out again would mend what the browser's parser should get to see.
 */

export interface HtmlTag {
  /** In lower case. */
  name: string;
  isEnd: boolean;
  start: number;
  /** Where its attributes start. */
  nameEnd: number;
  end: number;
  /** For an element that holds only text: where that ends, and where the end tag does. */
  content?: { end: number; closed: number };
  /** It is inside `svg` or `math`. */
  isForeign: boolean;
  /** It is inside a `template`. */
  isInert: boolean;
}

const TEXT_ONLY = /^(script|style|textarea|title|xmp|iframe|noembed|noframes|noscript|plaintext)$/;
/** A comment, what passes for one, or the name of a tag. */
const OPENING = /<!--(?:-?>|[^]*?(?:--!?>|$))|<(\/?)([a-z][^\t\n\f\r />]*)|<[!?/][^>]*>?/gi;
/** What comes next inside a tag. A quote counts only at the start of a value. */
const INSIDE =
  /[\t\n\f\r /]*(?:(>)|[^][^\t\n\f\r />=]*(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"[^"]*"?|'[^']*'?|[^\t\n\f\r >]*))?|$)/y;
const IN_SCRIPT = /<!(?=--)|-->|<\/?script(?=[\t\n\f\r />])/gi;

export function htmlTags(html: string): HtmlTag[] {
  const tags: HtmlTag[] = [];
  const depths = { foreign: 0, template: 0 };
  const opening = new RegExp(OPENING);
  for (let found = opening.exec(html); found; found = opening.exec(html)) {
    const [, slash, written] = found;
    if (written === undefined) {
      continue;
    }
    const end = tagEnd(html, opening.lastIndex);
    if (end === undefined) {
      break;
    }
    const tag: HtmlTag = {
      ...{ name: written.toLowerCase(), isEnd: slash === '/' },
      ...{ start: found.index, nameEnd: opening.lastIndex, end },
      ...{ isForeign: depths.foreign > 0, isInert: depths.template > 0 }
    };
    const isEmpty = html[end - 2] === '/';
    const step = tag.isEnd ? -1 : 1;
    if (tag.name === 'template') {
      depths.template = Math.max(depths.template + step, 0);
    } else if (/^(svg|math)$/.test(tag.name) && !isEmpty) {
      depths.foreign = Math.max(depths.foreign + step, 0);
    } else if (TEXT_ONLY.test(tag.name) && !tag.isEnd && !(tag.isForeign && isEmpty)) {
      const textEnd = contentEnd(html, tag);
      const closed = tagEnd(html, textEnd + tag.name.length + 2) ?? html.length;
      tag.content = { end: textEnd, closed };
    }
    tags.push(tag);
    opening.lastIndex = tag.content?.closed ?? end;
  }
  return tags;
}

function tagEnd(html: string, from: number): number | undefined {
  for (INSIDE.lastIndex = from; INSIDE.lastIndex < html.length;) {
    if (INSIDE.exec(html)?.[1]) {
      return INSIDE.lastIndex;
    }
  }
  return undefined;
}

function contentEnd(html: string, { name, end }: HtmlTag): number {
  if (name !== 'script') {
    const closing = new RegExp(`</${name}[\t\n\f\r />]`, 'gi');
    closing.lastIndex = end;
    return name === 'plaintext' ? html.length : (closing.exec(html)?.index ?? html.length);
  }
  // After `<!--`, a script may hold a whole other script element.
  let state: 'plain' | 'comment' | 'nested' = 'plain';
  IN_SCRIPT.lastIndex = end;
  for (let found = IN_SCRIPT.exec(html); found; found = IN_SCRIPT.exec(html)) {
    const mark = found[0].slice(0, 2).toLowerCase();
    if (mark === '</' && state !== 'nested') {
      return found.index;
    } else if (mark === '--') {
      state = 'plain';
    } else if (mark === '</' || (mark === '<!' && state === 'plain')) {
      state = 'comment';
    } else if (mark === '<s' && state === 'comment') {
      state = 'nested';
    }
  }
  return html.length;
}
