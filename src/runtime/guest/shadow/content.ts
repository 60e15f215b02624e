/** A page in a shadow root, which has no parser of its own to run it. */

import { element } from '../../../browser/dom';
import { onAbort } from '../../../browser/signal';
import { addImportMap } from '../code/modules';
import { loaded } from '../code/steps';
import { markupOf, restore } from '../markup';
import type { Originals } from '../markup';
import { MISSING } from '../protocol';
import { scriptType } from '../requests/uses';
import type { Setting } from '../stage';

/** Adds the markup, and resolves to a function that runs its scripts. */
export async function addContent(
  [head, body, root]: [head: HTMLElement, body: HTMLElement, root: HTMLElement],
  setting: Setting
): Promise<() => Promise<void>> {
  const { plan, linker, signal } = setting;
  const originals: Originals = new Map();
  const { whole, opening, markup } = plan.page;
  const html = markupOf(whole ? [...opening, ...markup] : markup, linker, originals);
  addImportMap(linker);
  if (whole) {
    const page = new DOMParser().parseFromString(html, 'text/html');
    // These would apply to the page around the output, or show although scripts run.
    page.querySelectorAll('noscript, base, meta').forEach(node => node.remove());
    head.append(...page.head.childNodes);
    [...page.body.attributes].forEach(one => body.setAttributeNode(one.cloneNode() as Attr));
    root.append(...page.body.childNodes);
  } else {
    root.append(Object.assign(element('template'), { innerHTML: html }).content);
  }

  const all = <T extends Element>(selector: string) =>
    [head, root].flatMap(part => [...part.querySelectorAll<T>(selector)]);
  /** Resolves to whether it loaded. The page has made a note of a file that it could not get. */
  async function wait(node: HTMLElement, attribute: string): Promise<boolean> {
    const address = node.getAttribute(attribute);
    const name = (address && originals.get(address)) ?? address ?? '';
    return loaded(node, { name }, plan.timeout).then(
      () => true,
      () => {
        if (address && !address.startsWith(MISSING)) {
          setting.parent.note(`Could not load ${name}.`);
        }
        return false;
      }
    );
  }
  const styles = all<HTMLStyleElement>('link[rel~=stylesheet i][href]:not([disabled]), style');
  const waiting = styles.filter(node => node.matches('link') || /@import/i.test(node.innerHTML));
  await Promise.all(waiting.map(node => wait(node, 'href')));
  styles.forEach(style => adopt(style.sheet, signal));

  const scripts = all('script').filter(tag => /classic|module/.test(scriptType(tag) ?? ''));
  const rank = (tag: Element) => Number(tag.matches('[defer][src], [type=module i]'));
  return async () => {
    for (const inert of scripts.sort((a, b) => rank(a) - rank(b))) {
      signal.throwIfAborted();
      const script = element('script', { text: inert.textContent ?? '' });
      [...inert.attributes].forEach(one => script.setAttributeNode(one.cloneNode() as Attr));
      const ran = script.src && wait(script, 'src');
      inert.replaceWith(script);
      if ((await ran) && script.type === 'module') {
        // An `await` at its top may go on. An error was reported already.
        await import(script.src).catch(() => undefined);
      }
      restore(script, originals);
    }
  };
}

/** Mends the two kinds of rule that do nothing in a shadow root. */
export function adopt(sheet: CSSStyleSheet | null, signal: AbortSignal): void {
  const fonts: string[] = [];
  for (const rule of rulesOf(sheet)) {
    if (rule instanceof CSSImportRule) {
      adopt(rule.styleSheet, signal);
    } else if (rule instanceof CSSFontFaceRule) {
      fonts.push(rule.cssText);
    } else if (rule instanceof CSSStyleRule && rule.selectorText.includes(':root')) {
      rule.selectorText = rule.selectorText.replaceAll(':root', ':host');
    }
  }
  if (fonts.length > 0) {
    const hoisted = document.head.appendChild(element('style', {}, fonts.join('\n')));
    onAbort(signal, () => hoisted.remove());
  }
}

function rulesOf(sheet: CSSStyleSheet | null): CSSRule[] {
  try {
    return [...(sheet?.cssRules ?? [])];
  } catch {
    // Its server lets it apply, but not be read.
    return [];
  }
}
