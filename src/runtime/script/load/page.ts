/** Makes the `html` member ready to be written into a document. */

import { placeOf, type Page, type Piece } from '../../guest/protocol';
import { readImportMap } from '../../guest/requests/import-map';
import { scriptType } from '../../guest/requests/uses';
import { htmlTags, type HtmlTag } from './html-tokens';
import { edited, type Edit, type Loading } from './loading';
import { elementOf, rewriteTag } from './tags';

const BLANK = String.raw`(?:\s|<!--(?:(?!-->)[^])*-->|<\?[^>]*>)*`;
const WHOLE = new RegExp(String.raw`^${BLANK}<(!doctype|html|head|body|frameset)[\s>]`, 'i');
const BEFORE_TAGS = new RegExp(String.raw`^${BLANK}(<!doctype[^>]*>)?`, 'i');
const ONLY_BLANK = new RegExp(`^${BLANK}$`);
/** Outside a table, the parser drops these. */
const TABLE_PART = /^\s*<(tr|td|th|thead|tbody|tfoot|caption)[\s>]/i;

export type ReadPage = ReturnType<typeof readPage>;

/** What is known of a page before any download. `folder` is the URL of the notebook's. */
export function readPage(text: string, folder: string) {
  const html = TABLE_PART.test(text) ? `<table>${text}</table>` : text;
  const tags = htmlTags(html);
  const live = tags.filter(tag => !tag.isEnd && !tag.isInert);
  const hrefOf = (tag?: HtmlTag) => (tag && elementOf(html, tag).getAttribute('href')) ?? '';
  const baseTag = live.find(tag => tag.name === 'base' && hrefOf(tag));
  const base = new URL(URL.canParse(hrefOf(baseTag), folder) ? hrefOf(baseTag) : '', folder).href;
  const scripts = live.filter(tag => tag.name === 'script' && tag.content);
  const ofType = (...types: unknown[]) =>
    scripts.filter(tag => types.includes(scriptType(elementOf(html, tag))));
  return {
    ...{ html, tags, baseTag, base, whole: WHOLE.test(text) },
    running: ofType('classic', 'module'),
    maps: ofType('importmap').map(tag => readImportMap(html.slice(tag.end, tag.content!.end), base))
  };
}

/** With `moveScripts`, the script tags are taken out, to be written once `scripts` have run. */
export async function loadPage(
  read: ReadPage,
  moveScripts: boolean,
  loading: Loading
): Promise<Page> {
  const { html, tags, baseTag, base, whole, running, maps } = read;
  const edits = await editsOf(html, tags, base, loading);
  const late: Piece[][] = [];
  for (const tag of moveScripts ? running.filter(tag => !tag.isForeign) : []) {
    const { closed } = tag.content!;
    const [, , ...pieces] = edits.get(tag) ?? [0, 0, html.slice(tag.start, closed)];
    edits.set(tag, [tag.start, closed, `<!--${placeOf(late.push(pieces) - 1)}-->`]);
  }
  for (const tag of whole ? [] : strayEnds(tags)) {
    edits.set(tag, [tag.start, tag.end]);
  }
  if (baseTag && !whole && elementOf(html, baseTag).getAttribute('target') === null) {
    edits.set(baseTag, [baseTag.start, baseTag.end]);
  }

  const cut = whole ? openingEnd(html, tags) : { at: 0, hasHead: false };
  const slice = (from: number, to: number) =>
    edited(
      html.slice(from, to),
      [...edits.values()]
        .filter(([start]) => start >= from && start < to)
        .map(([start, end, ...pieces]): Edit<Piece> => [start - from, end - from, ...pieces])
    );
  return {
    ...{ whole, late, base, maps },
    opening: [...slice(0, cut.at), cut.hasHead ? '' : '<head>'],
    markup: slice(cut.at, html.length)
  };
}

/** What a script writes with `document.write`. */
export async function loadMarkup(html: string, from: string, loading: Loading): Promise<Piece[]> {
  return edited(html, [...(await editsOf(html, htmlTags(html), from, loading)).values()]);
}

async function editsOf(html: string, tags: HtmlTag[], from: string, loading: Loading) {
  const edits = new Map<HtmlTag, Edit<Piece>>();
  let scripts = 0;
  await Promise.all(
    tags
      .filter(tag => !tag.isEnd)
      .map(async tag => {
        const label = tag.name === 'script' ? `html script ${++scripts}` : '';
        const pieces = await rewriteTag(html, tag, from, label, loading);
        if (pieces) {
          edits.set(tag, [tag.start, tag.content?.closed ?? tag.end, ...pieces]);
        }
      })
  );
  return edits;
}

/** Where the doctype, `<html>` and `<head>` end. */
function openingEnd(html: string, tags: HtmlTag[]): { at: number; hasHead: boolean } {
  let at = BEFORE_TAGS.exec(html)![0].length;
  for (const tag of tags) {
    if (
      tag.isEnd ||
      !/^(html|head)$/.test(tag.name) ||
      !ONLY_BLANK.test(html.slice(at, tag.start))
    ) {
      break;
    }
    at = tag.end;
    if (tag.name === 'head') {
      return { at, hasHead: true };
    }
  }
  return { at, hasHead: false };
}

/** Each `</div>` that would end `rootEl`. */
function strayEnds(tags: HtmlTag[]): HtmlTag[] {
  let open = 0;
  return tags.filter(({ name, isEnd }) => {
    const isStray = name === 'div' && isEnd && open === 0;
    open += name !== 'div' || isStray ? 0 : isEnd ? -1 : 1;
    return isStray;
  });
}
