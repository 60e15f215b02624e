/**
 * The one queue for work that starts an output. It hands out turns and never waits for what is
 * done in one, since user code may hang.
 */

import { childController, onAbort } from './signal';
import { nextTask, pause } from './wait';

interface Waiter {
  node: HTMLElement;
  alone: boolean;
  start(): void;
}

/** Milliseconds of turns in one task. They share their layouts, and the repaint that follows. */
const SLICE = 80;
/** Milliseconds after which the page gets to paint and to handle input. */
const BREATH = 24;
/** Observers are silent under `content-visibility`, so hidden outputs are also polled. */
const POLL = 250;
/** From this many frames on, a repaint is slow: the browser visits every frame in each one. */
const MANY_FRAMES = 50;
/** Milliseconds without a new output in the page, after which the host counts as done adding. */
const BUILT = 1000;

const waiters = new Set<Waiter>();
let poll: ReturnType<typeof setTimeout> | undefined;
let observer: ResizeObserver | undefined;
let draining = false;
let detached = 0;
let lastAttached = -Infinity;

/**
 * Resolves when it is the turn of `node`, which by then is in the page and has a width.
 * What is on screen goes first. Rejects if `signal` aborts.
 * The work of turns that come together is interleaved, unless one is to be `alone`.
 */
export function turn(node: HTMLElement, signal: AbortSignal, alone = false): Promise<void> {
  return new Promise((resolve, reject) => {
    const waiting = childController(signal);
    const waiter = {
      node,
      alone,
      start() {
        resolve();
        waiting.abort();
      }
    };
    waiters.add(waiter);
    observer ??= new ResizeObserver(drain);
    observer.observe(node);
    onAbort(waiting.signal, () => {
      waiters.delete(waiter);
      observer?.unobserve(node);
      reject(signal.reason);
    });
    void drain();
  });
}

async function drain(): Promise<void> {
  if (draining) {
    return;
  }
  draining = true;
  clearTimeout(poll);
  await nextTask();
  let together = 2;
  for (let next = ranked(); next.length > 0; next = ranked()) {
    const isSeen = isOnScreen(next[0]!);
    const start = performance.now();
    // The slower a repaint, the more turns share one.
    const some = next.slice(0, Math.max(together, window.length / MANY_FRAMES));
    const due = some.some(({ alone }) => alone) ? some.slice(0, 1) : some;
    due.forEach(waiter => waiter.start());
    await nextTask();
    const took = performance.now() - start;
    // It grows slowly, since heavy outputs may follow light ones.
    together = Math.max(1, Math.min((SLICE / took) * due.length, due.length + 1));
    await (took > BREATH && (isSeen ? painted() : pause(0)));
  }
  draining = false;
  if (waiters.size > 0) {
    poll = setTimeout(() => void drain(), POLL);
  }
}

/** The waiters that can start: those on screen if there are any, else the next few. */
function ranked(): Waiter[] {
  const attached = [...waiters].filter(({ node }) => node.isConnected);
  const onScreen = attached.filter(isOnScreen);
  const isBuilding = hostIsBuilding(waiters.size - attached.length);
  if (onScreen.length > 0 || (isBuilding && window.length >= MANY_FRAMES)) {
    return onScreen;
  }
  const next: Waiter[] = [];
  attached.some(waiter => waiter.node.offsetWidth > 0 && next.push(waiter) === 8);
  return next;
}

function isOnScreen({ node }: Waiter): boolean {
  // Measuring an output that the browser skips would lay it out, so ask about skipping first.
  if (node.checkVisibility?.({ contentVisibilityAuto: true }) === false) {
    return false;
  }
  const { top, bottom, width } = node.getBoundingClientRect();
  return width > 0 && bottom >= 0 && top <= innerHeight;
}

/** The first repaint may come before a frame's `load`. A tab in the background gets none. */
function painted(): Promise<unknown> {
  const frame = () => new Promise(requestAnimationFrame);
  return Promise.race([frame().then(frame).then(nextTask), pause(SLICE)]);
}

/** Whether the host is still putting outputs in the page. JupyterLab repaints after each cell. */
function hostIsBuilding(nowDetached: number): boolean {
  if (nowDetached < detached) {
    lastAttached = performance.now();
  }
  detached = nowDetached;
  return detached > 0 && performance.now() < lastAttached + BUILT;
}
