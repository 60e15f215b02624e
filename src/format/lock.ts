/** The part of a vendor folder's lock that says which file stands for an address. */

import { isRecord } from './members';
import { cdnUrl, packageAt } from './npm';
import { withoutMark } from './text';

export const LOCK_VERSION = 1;

/** What the URLs of built modules start with. No server has them. */
export const BUILT = 'https://modules.htmlscript.invalid/';

export interface LockedFile {
  /** From the vendor folder. */
  path: string;
  integrity: string;
  /** The addresses that it loads in turn. */
  needs?: string[];
  /** The bare names that it imports, which a page's import map has to know. */
  bare?: string[];
}

export interface Lock {
  lockVersion: number;
  /** From `NAME@RANGE` to a version. */
  versions: Record<string, string>;
  /** From a URL to the URL of the file that it stands for. */
  aliases: Record<string, string>;
  /** By URL. A package's files go by their URL on the CDN, at an exact version. */
  files: Record<string, LockedFile>;
}

const PATH = /^[\w@][\w@.+~-]*\/[\w@][\w@.+~-]*$/;

/** Whether a path stays in the vendor folder. A lock may come from anyone. */
export function isVendorPath(path: unknown): path is string {
  return typeof path === 'string' && PATH.test(path);
}

/** Throws an error whose message can follow the name of the file. */
export function readLock(text: string): Lock {
  let lock: unknown;
  try {
    lock = JSON.parse(withoutMark(text));
  } catch {
    throw new Error('it is not JSON');
  }
  if (isRecord(lock) && Number(lock.lockVersion) > LOCK_VERSION) {
    throw new Error('a later release wrote it. Upgrade jupyterlab-htmlscript');
  }
  const isValid =
    isRecord(lock) &&
    holds(lock.versions, isText) &&
    holds(lock.aliases, isText) &&
    holds(lock.files, isFile);
  if (!isValid) {
    throw new Error('it is not a lock that jupyter htmlscript vendor wrote');
  }
  return lock as unknown as Lock;
}

/** The URL under which a lock knows `address`, if it does. */
export function keyOf({ versions }: Lock, address: string): string {
  const named = packageAt(address);
  if (!named) {
    return address.replace(/#.*/s, '');
  }
  return cdnUrl({ ...named, range: versions[`${named.name}@${named.range}`] ?? named.range });
}

/** The file that stands for `address`, and its own URL. */
export function findFile(lock: Lock, address: string): [url: string, file: LockedFile] | undefined {
  const key = keyOf(lock, address);
  const url = Object.hasOwn(lock.aliases, key) ? lock.aliases[key]! : key;
  return Object.hasOwn(lock.files, url) ? [url, lock.files[url]!] : undefined;
}

export function holds(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return isRecord(value) && Object.values(value).every(isItem);
}

export function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isFile(file: unknown): boolean {
  const isList = (list: unknown = []) => Array.isArray(list) && list.every(isText);
  return (
    isRecord(file) &&
    isVendorPath(file.path) &&
    isText(file.integrity) &&
    isList(file.needs) &&
    isList(file.bare)
  );
}
