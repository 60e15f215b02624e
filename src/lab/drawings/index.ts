/** The diagrams that this browser has drawn before. */

import { PageConfig } from '@jupyterlab/coreutils';
import type { Drawings } from '../../browser/host';
import { shared } from '../shared';
import { fontPrint } from './fonts';
import { Store, deleteStore, type Entry } from './store';

/** A hash that the build fills in, of the libraries and of the code that draws with them. */
declare const ASSETS_VERSION: string;

/** In characters. */
const LARGEST = 2_000_000;
/** Milliseconds after which a hit is worth writing again, as newly used. */
const STALE = 24 * 3600 * 1000;

/** Milliseconds for which what was read stays at hand. */
const AT_HAND = 5000;

const reads = new Map<string, Promise<Entry[]>>();
let opened: { store: Store; sources: Promise<Set<string>> } | undefined;

/** Opens the cache, or deletes it, as the settings say. */
export function followSetting(): typeof opened {
  // The users of a hub share an origin, and may share a browser.
  const name = `jupyterlab-htmlscript:drawings:${PageConfig.getOption('baseUrl')}`;
  if (!shared.settings.cacheDiagrams) {
    deleteStore(name);
    opened = undefined;
    reads.clear();
  } else if (!opened) {
    const store = new Store(name);
    opened = { store, sources: store.ids.then(ids => new Set(ids.map(sourceIn))) };
  }
  return opened;
}

export const drawings: Drawings = {
  async has(source) {
    await shared.settingsLoaded;
    return (await entriesOf(sourceId(source))).length > 0;
  },

  async through<T>(source: string, request: object, draw: () => Promise<T>) {
    const cache = opened;
    const asked = JSON.stringify(request);
    if (!cache || asked.length > LARGEST) {
      return draw();
    }
    const { userAgent, language } = navigator;
    const key = asked + [ASSETS_VERSION, userAgent, language, devicePixelRatio, fontPrint(asked)];
    const start = sourceId(source);
    const id = start + digest(key);
    const entry = (await entriesOf(start)).find(entry => entry.id === id);
    // Two keys may have one digest.
    const [keptKey, kept] = (entry?.value ?? []) as [string?, T?];
    const isHit = keptKey === key;
    const drawing = isHit ? kept! : await draw();
    if (!isHit || Date.now() > entry!.used + STALE) {
      const size = key.length + JSON.stringify(drawing).length;
      if (size <= LARGEST) {
        cache.store.put({ id, value: [key, drawing], size });
        (await cache.sources).add(start);
      }
    }
    return drawing;
  }
};

/** A source that was never drawn costs no wait for the database. */
async function entriesOf(start: string): Promise<Entry[]> {
  const cache = opened ?? (shared.settings.cacheDiagrams ? followSetting() : undefined);
  if (!cache || !(await cache.sources).has(start)) {
    return [];
  }
  if (!reads.has(start)) {
    reads.set(start, cache.store.read(start));
    setTimeout(() => reads.delete(start), AT_HAND);
  }
  return reads.get(start)!;
}

/** How the id of each drawing of `source` starts. */
function sourceId(source: string): string {
  return `${digest(ASSETS_VERSION + source.replace(/\s/g, ''))} `;
}

function sourceIn(id: string): string {
  return id.slice(0, id.indexOf(' ') + 1);
}

function digest(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) {
    sum = Math.imul(sum ^ text.charCodeAt(at), 16_777_619);
  }
  return (sum >>> 0).toString(36);
}
