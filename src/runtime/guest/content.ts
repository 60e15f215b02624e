/** Puts a plan's styles, markup and scripts on the stage, in order. */

import { element } from '../../browser/dom';
import { loaded, runClassic, runTag } from './classic';
import { parseHtml } from './html';
import type { Html } from './html';
import { addImportMap, runModule } from './modules';
import type { Importer } from './modules';
import type { Parent, Plan, Step, Style } from './protocol';
import type { Stage } from './stage';

export interface Setting extends Importer {
  parent: Parent;
  plan: Plan;
  stage: Stage;
  root: HTMLElement;
  resolve(path: string): Promise<string>;
  fail(error: unknown): void;
  signal: AbortSignal;
}

export async function addMarkup(setting: Setting): Promise<Html> {
  const { plan, stage, root, signal } = setting;
  const html = parseHtml(plan.html);
  await Promise.all(html.media.map(node => resolveMedia(node, setting)));
  signal.throwIfAborted();

  const added = plan.styles.map(style => ({ style, node: stage.head.appendChild(nodeFor(style)) }));
  const own = html.styles.map((inert, index) => {
    const style = plan.htmlStyles[index]!;
    // A `link` would start to load as it enters the page.
    inert.removeAttribute('href');
    return { inert, style };
  });
  stage.head.append(...html.head);
  html.bodyAttributes.forEach(attribute =>
    stage.body.setAttributeNode(attribute.cloneNode() as Attr)
  );
  root.append(...html.body);
  for (const { inert, style } of own) {
    const node = nodeFor(style, inert);
    inert.replaceWith(node);
    added.push({ style, node });
  }

  await Promise.all(
    added.map(({ style, node }) =>
      style.type === 'tag' ? loaded(node, style, plan.timeout) : stage.adopt(node)
    )
  );
  return html;
}

function nodeFor(style: Style, inert?: Element): HTMLStyleElement {
  const node =
    style.type === 'tag'
      ? element('link', { rel: 'stylesheet', href: style.url })
      : element('style', {}, style.text);
  for (const name of ['id', 'media']) {
    const value = inert?.getAttribute(name);
    if (value) {
      node.setAttribute(name, value);
    }
  }
  return node;
}

async function resolveMedia(node: Element, { resolve }: Setting): Promise<void> {
  const src = node.getAttribute('src') ?? '';
  if (src !== '' && !/^(data|blob):/i.test(src)) {
    // A picture that is missing shows as broken, as on any page.
    node.setAttribute('src', await resolve(src).catch(() => src));
  }
}

/** Runs `scripts` and then the scripts in `html`. Returns the exports of named modules. */
export async function runScripts(setting: Setting, html: Html): Promise<Record<string, unknown>> {
  const { plan, stage, signal, fail } = setting;
  plan.importMaps.forEach(addImportMap);
  const modules: [string, unknown][] = [];
  for (const { step, name } of plan.scripts) {
    signal.throwIfAborted();
    const exports = await stage.runEntry(step, () => runStep(step, setting));
    if (name !== undefined && step.type === 'module') {
      modules.push([name, exports]);
    }
  }

  const tags = html.scripts.map((inert, index) => ({ inert, step: plan.htmlScripts[index]! }));
  const deferred = (inert: Element) => Number(inert.matches('[defer][src]'));
  await stage.runPage(async () => {
    for (const { inert, step } of tags.sort((a, b) => deferred(a.inert) - deferred(b.inert))) {
      signal.throwIfAborted();
      await runStep(step, setting, inert).catch(fail);
    }
  });
  return Object.fromEntries(modules);
}

async function runStep(step: Step, setting: Setting, inert?: Element): Promise<unknown> {
  switch (step.type) {
    case 'classic':
      return runClassic(step, setting.sources, inert);
    case 'tag':
      return runTag(step, setting.plan.timeout, inert);
    case 'module':
      return runModule(step, setting);
  }
}
