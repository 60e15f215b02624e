/** `document.write`, for the page's own code. */

import { markupOf, type Originals } from '../markup';
import type { Setting } from '../stage';
import { gate } from './gate';
import { importMaps } from './page';

/** A script tag that may name a file, or whose end is yet to be written. */
const LOADS = /<script\b(?![^>]*>)|<script\b[^>]*\b(src|module)\b/i;

export function guardWrite({ parent, linker, fail }: Setting, originals: Originals): void {
  const write = document.write.bind(document);
  /** What the running script wrote from its first such tag on. */
  let held: string[] | undefined;

  function hold(html: string): void {
    const texts = (held = [html]);
    let asked = false;
    let answer: string | undefined;
    const next = () => {
      if (!asked) {
        [asked, held] = [true, undefined];
        parent.markup(texts.join(''), document.baseURI, importMaps()).then(
          pieces => (answer = markupOf(pieces, linker, originals)),
          error => ((answer = ''), fail(error))
        );
      }
      return answer;
    };
    write(gate(next));
  }

  document.write = (...texts) => {
    const html = texts.join('');
    const script = document.currentScript;
    if (document.readyState !== 'loading' || !script) {
      return writeLate(html, script);
    }
    const at = held ? 0 : html.search(LOADS);
    write(at < 0 ? html : html.slice(0, at));
    if (held) {
      held.push(at < 0 ? '' : html.slice(at));
    } else if (at >= 0) {
      hold(html.slice(at));
    }
  };
  document.writeln = (...texts) => document.write(...texts, '\n');
  // A new document would have none of what makes this one an output.
  Object.assign(document, {
    open: () => (document.readyState === 'loading' || document.body.replaceChildren(), document),
    close: () => undefined
  });
}

/** Where a tab would erase the page, this adds to it. A tab too ignores a deferred file's text. */
function writeLate(html: string, script: Element | null): void {
  if (!script?.hasAttribute('src')) {
    const root = document.querySelector('[data-htmlscript-root]') ?? document.body;
    root.append(document.createRange().createContextualFragment(html));
  }
}
