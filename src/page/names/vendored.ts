/** Which of a vendor folder's files a page has to carry. */

import { findFile, keyOf, readLock, type Lock } from '../../format/lock';
import { asImported, asWritten, packageAt } from '../../format/npm';
import type { Names } from './names';
import { mapped, wantsOf, type ImportMap, type Want } from './wants';

export interface Vendored {
  /** A lock of only these files, as text. */
  lock: string;
  /** From the vendor folder. */
  paths: string[];
  /** The scripts and stylesheets that the folder lacks. */
  lacking: string[];
  /** Why the lock cannot be read. */
  error?: string;
}

/** What an output with these names needs, and the paths that it `read` if it was run. */
export function vendoredFor(text: string, all: Names[], read: string[]): Vendored {
  let lock: Lock;
  try {
    lock = readLock(text);
  } catch (error) {
    return { lock: '', paths: [], lacking: [], error: (error as Error).message };
  }
  const { wants, map } = wantsOf(all);
  const wasRead = Object.keys(lock.files).filter(url => read.includes(lock.files[url]!.path));
  const urls = reached(lock, [...wants.flatMap(want => startsOf(lock, want)), ...wasRead], map);
  const files = Object.fromEntries(urls.map(url => [url, lock.files[url]!]));
  const aliases = Object.entries(lock.aliases).filter(([, url]) => Object.hasOwn(files, url));
  const names = new Set([...urls, ...aliases.map(([url]) => url)].map(url => packageAt(url)?.name));
  const versions = Object.entries(lock.versions).filter(([spec]) =>
    names.has(packageAt(`npm:${spec}`)?.name)
  );
  return {
    lock: JSON.stringify({
      lockVersion: lock.lockVersion,
      versions: Object.fromEntries(versions),
      aliases: Object.fromEntries(aliases),
      files
    }),
    paths: Object.values(files).map(({ path }) => path),
    lacking: wants
      .filter(({ address, use }) => /script|style/.test(use) && !findFile(lock, address))
      .map(({ address }) => asWritten(address))
  };
}

/** A string in code may be imported, or be the folder that a library loads its parts from. */
function startsOf(lock: Lock, { address, use }: Want): string[] {
  if (use !== 'mention') {
    return [address];
  }
  const folder = keyOf(lock, address).replace(/\/?$/, '/');
  const inside = findFile(lock, address)
    ? []
    : Object.keys(lock.files).filter(url => url.startsWith(folder));
  return [address, asImported(address), ...inside];
}

/** The URLs of the files at `addresses`, and of all that they load in turn. */
export function reached(lock: Lock, addresses: string[], map: ImportMap): string[] {
  const [waiting, urls] = [new Set(addresses), new Set<string>()];
  for (const address of waiting) {
    const [url, { needs = [], bare = [] } = {}] = findFile(lock, address) ?? [];
    if (url) {
      urls.add(url);
      needs.forEach(next => waiting.add(next));
      bare.forEach(name => waiting.add(asImported(mapped(name, map) ?? '')));
    }
  }
  return [...urls].sort();
}
