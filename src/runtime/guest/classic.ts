/** Runs classic scripts in the guest's window. */

import { stalled, unreachable } from '../../browser/download';
import { Uncaught, failedIn, uncaughtDuring } from './errors';
import type { Sources } from './errors';
import type { ClassicScript, Tag } from './protocol';

/** Runs `script`, in the place of `inert` if given, and throws what it throws. */
export function runClassic(script: ClassicScript, sources: Sources, inert?: Element): void {
  const url = script.url?.startsWith('http') ? script.url : sources.inlineUrl(script.name);
  sources.add(url, script.name, script.own ? script.code : undefined);
  const node = scriptLike(inert);
  node.text = `${script.code}\n//# sourceURL=${url}`;
  if (script.url) {
    // Libraries find their other files from `document.currentScript.src`.
    Object.defineProperty(node, 'src', { value: script.url });
  }

  const [event] = uncaughtDuring(() => insert(node, inert));
  if (!inert) {
    node.remove();
  }

  if (event) {
    const { message, error, lineno } = event;
    // A syntax error has no stack, and its file name may be the page's.
    const filename = error instanceof SyntaxError ? url : event.filename;
    const placed = new Uncaught(new ErrorEvent('error', { message, error, lineno, filename }));
    throw failedIn(script.name, sources.explain(placed));
  }
}

export function runTag(tag: Tag, timeout: number, inert?: Element): Promise<void> {
  const node = scriptLike(inert);
  node.src = tag.url;
  insert(node, inert);
  return loaded(node, tag, timeout);
}

/** Waits for a `script` or a `link` element. */
export function loaded(node: HTMLElement, { name }: Tag, timeout: number): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<void>((resolve, reject) => {
    timer = setTimeout(() => reject(stalled(name, timeout)), timeout * 1000);
    node.addEventListener('load', () => resolve());
    node.addEventListener('error', () => reject(unreachable(name)));
  }).finally(() => clearTimeout(timer));
}

function scriptLike(inert?: Element): HTMLScriptElement {
  const node = document.createElement('script');
  for (const attribute of inert?.attributes ?? []) {
    if (!['src', 'integrity', 'crossorigin'].includes(attribute.name)) {
      node.setAttributeNode(attribute.cloneNode() as Attr);
    }
  }
  return node;
}

function insert(node: HTMLScriptElement, inert?: Element): void {
  if (inert?.isConnected) {
    inert.replaceWith(node);
  } else {
    document.head.append(node);
  }
}
