/** Stand-ins, on a shared page, for what a frame gives an output for free. */

import { onAbort } from '../../../browser/signal';

let hiders = 0;
let hiddenAmd: unknown;

/** A UMD script that sees RequireJS defines no global. */
export async function withoutAmd<T>(run: () => Promise<T>): Promise<T> {
  const define: unknown = Reflect.get(globalThis, 'define');
  if (typeof define !== 'function') {
    return run();
  }
  if (hiders++ === 0) {
    hiddenAmd = Reflect.get(define, 'amd');
    Reflect.set(define, 'amd', undefined);
  }
  try {
    return await run();
  } finally {
    if (--hiders === 0) {
      Reflect.set(define, 'amd', hiddenAmd);
    }
  }
}

const LOAD_EVENTS = ['DOMContentLoaded', 'load'];
let lastPage: Promise<unknown> = Promise.resolve();

/**
 * Calls the load handlers that `run` leaves. Firing the real events would call the page's own too.
 * One output at a time can listen in, so they take turns.
 */
export function withLoadEvents(run: () => Promise<void>, body: HTMLElement): Promise<void> {
  const done = lastPage.then(async () => {
    const stand = new EventTarget();
    const pageOnload = window.onload;
    for (const target of [window, document] as EventTarget[]) {
      target.addEventListener = (type, ...rest) =>
        EventTarget.prototype.addEventListener.call(
          LOAD_EVENTS.includes(type) ? stand : target,
          type,
          ...rest
        );
    }
    try {
      await run();
    } finally {
      [window, document].forEach(target => Reflect.deleteProperty(target, 'addEventListener'));
      if (window.onload !== pageOnload) {
        stand.addEventListener('load', window.onload);
        window.onload = pageOnload;
      }
    }
    LOAD_EVENTS.forEach(type => stand.dispatchEvent(new Event(type)));
    body.dispatchEvent(new Event('load'));
  });
  lastPage = done.catch(() => undefined);
  return done;
}

/** Timer functions whose callbacks end with the output. */
export function ownTimers(signal: AbortSignal): Record<string, unknown> {
  const intervals: number[] = [];
  onAbort(signal, () => intervals.forEach(id => clearInterval(id)));
  const guarded =
    (callback: (...args: unknown[]) => void) =>
    (...args: unknown[]) =>
      signal.aborted || callback(...args);
  type Timer = (callback: () => void, delay?: number, ...args: unknown[]) => number;
  const setTimeout: Timer = (callback, ...rest) => window.setTimeout(guarded(callback), ...rest);
  const setInterval: Timer = (...args) => {
    const id = signal.aborted ? 0 : window.setInterval(...args);
    intervals.push(id);
    return id;
  };
  const requestAnimationFrame: Timer = callback => window.requestAnimationFrame(guarded(callback));
  return { setTimeout, setInterval, requestAnimationFrame };
}

/** A page may hold only a few WebGL contexts, and collects dead ones late. */
export function releaseContexts(root: ParentNode): void {
  for (const canvas of root.querySelectorAll('canvas')) {
    try {
      // Asking for 2D first keeps an unused canvas from getting a WebGL context now.
      if (!canvas.getContext('2d')) {
        const context = canvas.getContext('webgl2') ?? canvas.getContext('webgl');
        context?.getExtension('WEBGL_lose_context')?.loseContext();
      }
    } catch {
      // The canvas belongs to a worker.
    }
  }
}
