/**
 * Counts what a page holds on to. JupyterLab keeps some of every notebook that it has shown, so
 * what its own code makes is left out wherever the two can be told apart.
 */

import type { Page } from '@playwright/test';
import { countAudioContexts } from '../audio/probes';

/** Call this before the page loads. */
export async function startTracking(page: Page) {
  await page.addInitScript(() => {
    if (window !== top) {
      // A sandbox cannot reach the page, and the page cannot keep its document.
      return void (frameElement && top.tracked.documents.push(new top.WeakRef(document)));
    }
    const tracked = { timers: new Set(), listeners: [], documents: [], shadowRoots: [] };
    window.tracked = tracked;
    const isCallerOurs = () => !new Error().stack.split('\n')[3]?.includes('/static/lab/');

    const { addEventListener } = EventTarget.prototype;
    EventTarget.prototype.addEventListener = function (type, listener, options) {
      if (listener && isCallerOurs()) {
        tracked.listeners.push(new WeakRef(listener));
      }
      addEventListener.call(this, type, listener, options);
    };
    const { attachShadow } = Element.prototype;
    Element.prototype.attachShadow = function (options) {
      const root = attachShadow.call(this, options);
      if (isCallerOurs()) {
        tracked.shadowRoots.push(new WeakRef(root));
      }
      return root;
    };

    for (const [set, clear, pool] of [
      ['setTimeout', 'clearTimeout', 'timer'],
      ['setInterval', 'clearInterval', 'timer'],
      ['requestAnimationFrame', 'cancelAnimationFrame', 'frame']
    ]) {
      const [start, stop] = [window[set].bind(window), window[clear].bind(window)];
      window[set] = (callback, ...rest) => {
        const run = (...args) => {
          if (set !== 'setInterval') {
            tracked.timers.delete(pool + id);
          }
          callback(...args);
        };
        const id = start(run, ...rest);
        if (isCallerOurs()) {
          tracked.timers.add(pool + id);
        }
        return id;
      };
      window[clear] = id => {
        tracked.timers.delete(pool + id);
        stop(id);
      };
    }
  });
}

/** What is left after a garbage collection. */
export async function census(page: Page) {
  const { left: audioContexts } = await countAudioContexts(page);
  const counts = await page.evaluate(() => {
    const { timers, listeners, documents, shadowRoots } = window.tracked;
    const alive = refs => new Set(refs.map(ref => ref.deref()).filter(Boolean)).size;
    return {
      timers: timers.size,
      listeners: alive(listeners),
      documents: alive(documents),
      shadowRoots: alive(shadowRoots)
    };
  });
  return { frames: page.frames().length - 1, audioContexts, ...counts };
}

/** In bytes, array buffers included. */
export async function heapSize(page: Page): Promise<number> {
  await page.evaluate(() => {
    for (const name of ['listeners', 'documents', 'shadowRoots']) {
      window.tracked[name] = window.tracked[name].filter(ref => ref.deref());
    }
  });
  await page.requestGC();
  const session = await page.context().newCDPSession(page);
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize + backingStorageSize;
}
