/** Tells when a size may have changed. */

import { onAbort } from '../../../browser/signal';
import { pause } from '../../../browser/wait';

/** Milliseconds. Observers are silent where the browser skips what is off screen. */
const POLL = 50;
const SHORTEST_GAP = 8;
const EVENTS = ['load', 'transitionend', 'animationend', 'toggle', 'change', 'loadedmetadata'];

/** Resolves once `node` has a width: an output can be hidden again while it loads. */
export async function untilWide(node: Element, signal: AbortSignal): Promise<void> {
  while (!signal.aborted && node.getBoundingClientRect().width === 0) {
    await pause(POLL);
  }
  signal.throwIfAborted();
}

export interface Watcher {
  /** Measures now. */
  measure(): void;
  schedule(): void;
  observe(node: Element): void;
}

/** Calls `measure` after changes in `target`, and leaves most of the time to other work. */
export function watch(target: Node, measure: () => void, signal: AbortSignal): Watcher {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let gap = SHORTEST_GAP;

  function now(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!signal.aborted) {
      const start = performance.now();
      measure();
      mutations.takeRecords();
      gap = Math.min(Math.max(SHORTEST_GAP, 4 * (performance.now() - start)), 200);
    }
  }

  // Not on an animation frame: those stop in a frame that is out of view.
  const schedule = () => void (timer ??= setTimeout(now, gap));
  const mutations = new MutationObserver(schedule);
  const all = { subtree: true, childList: true, attributes: true, characterData: true };
  mutations.observe(target, all);
  const resizes = new ResizeObserver(schedule);
  addEventListener('resize', schedule, { signal });
  EVENTS.forEach(type => target.addEventListener(type, schedule, { capture: true, signal }));
  onAbort(signal, () => {
    mutations.disconnect();
    resizes.disconnect();
    clearTimeout(timer);
  });
  const observed = new WeakSet<Element>();
  const observe = (node: Element) =>
    observed.has(node) || (observed.add(node), resizes.observe(node));
  return { measure: now, schedule, observe };
}

/**
 * Calls `listener` when `root` has a new size. A height that follows the content is no news:
 * drawing to it would change it again.
 */
export function onResize(
  root: HTMLElement,
  fixedHeight: boolean,
  listener: (size: { width: number; height: number }) => void,
  signal: AbortSignal
): void {
  const read = () => ({ width: root.clientWidth, height: root.clientHeight });
  let last = read();
  const observer = new ResizeObserver(() => {
    const size = read();
    if (
      size.width > 0 &&
      (size.width !== last.width || (fixedHeight && size.height !== last.height))
    ) {
      last = size;
      listener(size);
    }
  });
  observer.observe(root);
  onAbort(signal, () => observer.disconnect());
}
