/** Runs what the payload names, for which any failure is the output's. */

import { stalled, unreachable } from '../../../browser/download';
import { element } from '../../../browser/dom';
import type { Resource, Step, Tag } from '../protocol';
import type { Setting } from '../stage';
import { Uncaught, failedIn, uncaughtDuring } from './errors';
import { addImportMap } from './modules';

/** Resolves to a module's exports. */
export async function runStep(step: Step, setting: Setting): Promise<unknown> {
  if (step.type === 'tag') {
    const node = document.head.appendChild(element('script', { src: step.url }));
    return loaded(node, step, setting.plan.timeout);
  }
  return step.type === 'module' ? runModule(step, setting) : runClassic(step, setting);
}

/** Throws what the script throws. */
export function runClassic(script: Resource, { linker, sources }: Setting): void {
  const node = element('script', {}, ...linker.code(script));
  if (script.url) {
    // Libraries find their other files from `document.currentScript.src`.
    Object.defineProperty(node, 'src', { value: script.url });
  }
  const [event] = uncaughtDuring(() => document.head.append(node));
  node.remove();
  if (event) {
    throw failedIn(script.name, sources.explain(new Uncaught(event, node)));
  }
}

async function runModule(module: Resource, { linker, sources }: Setting): Promise<unknown> {
  const url = linker.url(module);
  addImportMap(linker);
  try {
    return await import(url);
  } catch (error) {
    linker.forget(module);
    throw failedIn(module.name, sources.explain(await placed(error, url)));
  }
}

/** `import()` does not say where a syntax error is. A tag with the same URL does. */
async function placed(error: unknown, url: string): Promise<unknown> {
  if (!(error instanceof SyntaxError)) {
    return error;
  }
  const events: ErrorEvent[] = [];
  const node = element('script', { type: 'module', src: url });
  const capture = (event: ErrorEvent) => {
    if (event.error === error) {
      event.stopImmediatePropagation();
      events.push(event);
    }
  };
  addEventListener('error', capture, true);
  await new Promise(end =>
    document.head.append(Object.assign(node, { onload: end, onerror: end }))
  );
  removeEventListener('error', capture, true);
  node.remove();
  return events[0] ? new Uncaught(events[0]) : error;
}

/** Adds the stylesheets of `css` to `head`, and resolves once they apply. */
export function addStyles(
  head: ParentNode,
  { plan, linker }: Setting
): Promise<HTMLStyleElement[]> {
  return Promise.all(
    plan.styles.map(async style => {
      if (style.type === 'tag') {
        const link = head.appendChild(element('link', { rel: 'stylesheet', href: style.url }));
        return loaded(link, style, plan.timeout).then(() => link);
      }
      const text = linker.text(style.parts);
      const node = head.appendChild(element('style', {}, text));
      // Only an import takes time, and one that fails is no failure of this sheet.
      return /@import/i.test(text)
        ? loaded(node, style, plan.timeout).then(
            () => node,
            () => node
          )
        : node;
    })
  );
}

/** Waits for a `script`, `link` or `style` element. */
export function loaded(
  node: HTMLElement,
  { name }: Pick<Tag, 'name'>,
  timeout: number
): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  node.dataset.htmlscriptAwaited = '';
  return new Promise<void>((resolve, reject) => {
    timer = setTimeout(() => reject(stalled(name, timeout)), timeout * 1000);
    node.addEventListener('load', () => resolve());
    node.addEventListener('error', () => reject(unreachable(name)));
  }).finally(() => clearTimeout(timer));
}
