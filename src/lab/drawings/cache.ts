/** Finds a source's kept drawings. It loads with JupyterLab, so that a first output waits for no more. */

import { PageConfig } from '@jupyterlab/coreutils';
import { shared } from '../shared';
import { Store, deleteStore, type Entry } from './store';

/** Milliseconds for which what was read stays at hand. */
const AT_HAND = 5000;

interface Cache {
  store: Store;
  /** How each of its ids starts. */
  sources: Promise<Set<string>>;
  /** The same, once they are read. */
  known?: Set<string>;
}

const reads = new Map<string, Promise<Entry[]>>();
let opened: Cache | undefined;

/** Opens the cache, or deletes it, as the settings say. */
export function followSetting(): Cache | undefined {
  // The users of a hub share an origin, and may share a browser.
  const name = `jupyterlab-htmlscript:drawings:${PageConfig.getOption('baseUrl')}`;
  if (!shared.settings.cacheDiagrams) {
    deleteStore(name);
    opened = undefined;
    reads.clear();
  } else if (!opened) {
    const store = new Store(name);
    const sources = store.ids.then(ids => (cache.known = new Set(ids.map(sourceIn))));
    const cache: Cache = (opened = { store, sources });
  }
  return opened;
}

export function openCache(): Cache | undefined {
  return opened ?? (shared.settings.cacheDiagrams ? followSetting() : undefined);
}

export function has(source: string): false | Promise<boolean> {
  const start = sourceId(source);
  const look = async () => {
    await shared.settingsLoaded;
    return (await entriesOf(start)).length > 0;
  };
  return opened?.known?.has(start) !== false && look();
}

/** A source that was never drawn costs no wait for the database. */
export async function entriesOf(start: string): Promise<Entry[]> {
  const cache = openCache();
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
export function sourceId(source: string): string {
  return `${digest(ASSETS_VERSION + source.replace(/\s/g, ''))} `;
}

function sourceIn(id: string): string {
  return id.slice(0, id.indexOf(' ') + 1);
}

export function digest(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) {
    sum = Math.imul(sum ^ text.charCodeAt(at), 16_777_619);
  }
  return (sum >>> 0).toString(36);
}
