/** Writes the page into the frame's open document, where the browser's own parser runs it. */

import { nextTask, pause } from '../../../browser/wait';
import { addImportMap } from '../code/modules';
import { markupOf, restore, type Originals } from '../markup';
import { placeOf, type Step } from '../protocol';
import { readImportMap, type ImportMap } from '../requests/import-map';
import type { Setting } from '../stage';
import { gate } from './gate';

const write = Document.prototype.write.bind(document);
const close = Document.prototype.close.bind(document);
const select = document.querySelectorAll.bind(document);
const HOLDER = 'htmlscript-late';

/** A page's polyfill may replace the method. */
function all<T extends Element>(selector: string): T[] {
  return [...select<T>(selector)];
}

export function importMaps(): ImportMap[] {
  const tags = all('script[type=importmap i]');
  return tags.map(tag => readImportMap(tag.textContent ?? '', document.baseURI));
}

/** Writes as much as gives the document a head. A fragment gets its `rootEl` too. */
export function openPage({ plan: { page }, linker }: Setting, originals: Originals): void {
  const fragment = '<!doctype html><body><div data-htmlscript-root>';
  write(page.whole ? markupOf(page.opening, linker, originals) : fragment);
}

/** Writes the rest, and resolves after the `load` event. */
export async function writePage(
  setting: Setting,
  originals: Originals,
  runScripts: () => Promise<void>
): Promise<void> {
  const { plan, linker, signal } = setting;
  const { page } = plan;
  const markup = markupOf(page.markup, linker, originals);
  const late = page.late.map(pieces => markupOf(pieces, linker, originals));
  // Firefox takes one import map, before any module, so all that is known is linked now.
  const steps = [...plan.scripts.map(({ step }) => step), plan.onReady];
  [...steps, ...plan.utilityFunctions.map(([, code]) => code)].forEach(
    (step?: Step) => step?.type === 'module' && linker.url(step)
  );
  addImportMap(linker);

  let modules: string[] = [];
  // Before deferred scripts run, and before the page's own listeners.
  const parsed = () => {
    const tags = all<HTMLScriptElement>('script');
    const urls = tags.map(
      tag => (tag.type === 'module' && tag.getAttributeNode('src')?.value) || ''
    );
    modules = urls.filter(url => url.startsWith('blob:'));
    tags.forEach(tag => restore(tag, originals));
    all(HOLDER).forEach(holder => holder.replaceWith(...holder.childNodes));
  };
  addEventListener('readystatechange', parsed, { capture: true, once: true });
  // Chromium may say `complete` before images load.
  const load = new Promise<void>(resolve => {
    // The page's own handlers come first. Firefox sends no `pageshow`.
    const end = () => (addEventListener('pageshow', () => resolve()), nextTask().then(resolve));
    addEventListener('load', event => event.isTrusted && end(), { capture: true, signal });
  });

  try {
    if (plan.scripts.length > 0) {
      await writeAll(markup);
      await runScripts();
      signal.throwIfAborted();
      writeInTask(late.map(inPlace).join(''));
    } else if (/<script|src|href|\son\w+\s*=/i.test(markup)) {
      writeInTask(markup);
    } else {
      write(markup);
    }
  } finally {
    close();
  }
  await untilLoaded(setting, load, () => modules);
}

/** Behind a gate the parser goes on by itself, so that microtasks run between scripts. */
function writeInTask(html: string): void {
  write(html && gate(() => '') + html);
}

/** Resolves when the parser has had all of `html`, and its stylesheets apply. */
async function writeAll(html: string): Promise<void> {
  write(html);
  if (/<link|@import|<script/i.test(html)) {
    await new Promise<void>(resolve => write(gate(() => (resolve(), ''))));
  }
}

/** A tag that was moved to the end of the text still stands in its own place in the document. */
function inPlace(tag: string, index: number): string {
  const move = () => {
    const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
    const holder = document.querySelector(`${HOLDER}[index="${index}"]`);
    while (holder && comments.nextNode()) {
      if (comments.currentNode.nodeValue === placeOf(index)) {
        (comments.currentNode as Comment).replaceWith(holder);
        break;
      }
    }
    return '';
  };
  const start = `<${HOLDER} index="${index}" style="display:contents">`;
  return `${start}${gate(move)}${tag}</${HOLDER}>`;
}

/** A file that never arrives holds `load` up for ever, and the output only until the timeout. */
async function untilLoaded(
  { plan, parent }: Setting,
  event: Promise<unknown>,
  modules: () => string[]
) {
  async function loaded(): Promise<boolean> {
    await event;
    // The event does not wait for an `await` at the top of a module. Errors were reported already.
    await Promise.allSettled(modules().map(url => import(url)));
    return true;
  }
  if (!(await Promise.race([loaded(), pause(plan.timeout * 1000)]))) {
    parent.note(`The page has not finished loading after ${plan.timeout} s.`);
  }
}
