import { onAbort } from '../../browser/signal';
import type { Stage } from './stage';

export interface Sizer {
  measure(): void;
  /** From now on, an empty output takes no room. Until now, code may have wanted a size to fill. */
  settle(): void;
}

/** Keeps the stage told of the height of its content, overflow included. */
export function followSize(stage: Stage, root: HTMLElement, signal: AbortSignal): Sizer {
  const { body } = stage;
  let settled = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function measure(): void {
    clearTimeout(timer);
    timer = undefined;
    // A hidden output has no size, and keeps the height that it had.
    if (signal.aborted || body.offsetWidth === 0) {
      return;
    }
    mark('');
    if (root.clientHeight === 0 && (!settled || root.querySelector(':not(script, style, link)'))) {
      mark('heightless');
    }
    mutations.takeRecords();
    const { marginTop, marginBottom } = getComputedStyle(body);
    const inside = Math.max(body.getBoundingClientRect().height, body.scrollHeight);
    stage.resize(Math.ceil(parseFloat(marginTop) + inside + parseFloat(marginBottom)));
  }

  function mark(value: string): void {
    if (root.dataset.htmlscriptRoot !== value) {
      root.dataset.htmlscriptRoot = value;
    }
  }

  // Not on an animation frame: those stop in a frame that is out of view.
  const schedule = () => void (timer ??= setTimeout(measure, 8));
  const mutations = new MutationObserver(schedule);
  mutations.observe(body, {
    subtree: true,
    childList: true,
    attributes: true,
    characterData: true
  });
  const resizes = new ResizeObserver(schedule);
  resizes.observe(body);
  resizes.observe(root);
  addEventListener('resize', schedule, { signal });
  for (const type of ['load', 'transitionend', 'animationend']) {
    body.addEventListener(type, schedule, { capture: true, signal });
  }
  onAbort(signal, () => {
    mutations.disconnect();
    resizes.disconnect();
    clearTimeout(timer);
  });

  return {
    measure,
    settle() {
      settled = true;
      measure();
    }
  };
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
