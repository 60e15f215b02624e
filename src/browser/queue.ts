/**
 * The one queue for work that starts an output. It hands out turns and never waits for what is
 * done in one, since user code may hang.
 */

import { wouldSlowHost } from './building';
import { childController, onAbort } from './signal';
import { nextTask, pause } from './wait';

interface Claim {
  /** From `nextPlace`. The lowest goes first. */
  place: number;
  /** For code that may use what an earlier output left in the page: resolves once it has begun. */
  begun?: Promise<void>;
}

interface Waiter extends Claim {
  node: HTMLElement;
  start(): void;
}

/** Milliseconds for the turns of one task. They share their layouts, and the repaint that follows. */
const SLICE = 80;
/** Milliseconds of work on screen, after which the page gets to paint it. */
const BREATH = 24;
/** Observers are silent under `content-visibility`, so hidden outputs are also polled. */
const POLL = 250;
/** Screens from the window's top. Outputs there do not wait for a busy host: they are seen next. */
const NEAR = 3;
/** The browser visits every frame in a repaint. For each this many, one more turn shares it. */
const MANY_FRAMES = 50;
/** Milliseconds for which code that has yet to begin holds up other code that shares the page. */
const LONGEST_HOLD = 2000;

const waiters = new Set<Waiter>();
let poll: ReturnType<typeof setTimeout> | undefined;
let observer: ResizeObserver | undefined;
let draining = false;
let isHeld = false;
let places = 0;

export function nextPlace(): number {
  return places++;
}

/**
 * Resolves when it is the turn of `node`, which by then is in the page and has a width.
 * What is on screen goes first. Rejects if `signal` aborts.
 * The work of turns that come together is interleaved, unless one shares the page.
 */
export function turn(
  node: HTMLElement,
  signal: AbortSignal,
  claim: Claim = { place: nextPlace() }
): Promise<void> {
  return new Promise((resolve, reject) => {
    const waiting = childController(signal);
    const waiter = {
      ...claim,
      node,
      start() {
        void (claim.begun && holdUntil(claim.begun));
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

async function holdUntil(begun: Promise<void>): Promise<void> {
  isHeld = true;
  await Promise.race([begun, pause(LONGEST_HOLD)]);
  isHeld = false;
  return drain();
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
    const some = next.slice(0, Math.max(together, window.length / MANY_FRAMES));
    const due = some.some(({ begun }) => begun) ? some.slice(0, 1) : some;
    due.forEach(waiter => waiter.start());
    await nextTask();
    const took = performance.now() - start;
    // It grows slowly, since heavy outputs may follow light ones.
    together = Math.max(1, Math.min(Math.round((SLICE / took) * due.length), due.length + 1));
    await (took > BREATH && isSeen && painted());
  }
  draining = false;
  if (waiters.size > 0) {
    poll = setTimeout(() => void drain(), POLL);
  }
}

/** The waiters that can start: those on screen if there are any, else the next few. */
function ranked(): Waiter[] {
  const attached = [...waiters].filter(({ node }) => node.isConnected);
  const free = attached.filter(({ begun }) => !(begun && isHeld)).sort((a, b) => a.place - b.place);
  const within = (screens: number) => free.filter(waiter => isOnScreen(waiter, screens));
  const isBusy = wouldSlowHost(waiters.size - attached.length);
  const onScreen = within(1);
  if (onScreen.length > 0 || isBusy) {
    return onScreen.length > 0 ? onScreen : within(NEAR);
  }
  const next: Waiter[] = [];
  free.some(waiter => waiter.node.offsetWidth > 0 && next.push(waiter) === 8);
  return next;
}

function isOnScreen({ node }: Waiter, screens = 1): boolean {
  // Measuring an output that the browser skips would lay it out, so ask about skipping first.
  if (node.checkVisibility?.({ contentVisibilityAuto: true }) === false) {
    return false;
  }
  const { top, bottom, width } = node.getBoundingClientRect();
  return width > 0 && bottom >= 0 && top <= screens * innerHeight;
}

/** The first repaint may come before a frame's `load`. A tab in the background gets none. */
function painted(): Promise<unknown> {
  const frame = () => new Promise(requestAnimationFrame);
  return Promise.race([frame().then(frame).then(nextTask), pause(SLICE)]);
}
