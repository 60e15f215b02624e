/** Finds the nearest vendor folder, once for all outputs and with no request that fails. */

import type { Contents } from '@jupyterlab/services';
import { LOCK_FILE, VENDOR_FOLDER } from '../format/lock';

/** Milliseconds after which an answer is checked again. No output waits for that. */
const FRESH = 10_000;

interface Answer {
  has: Promise<boolean>;
  time: number;
  /** The look that is under way. */
  next?: Promise<boolean>;
}

const answers = new Map<string, Answer>();

/** Whether the folder at a path holds a vendor folder. */
export type Look = (folder: string) => Promise<boolean>;

/** `folders` are the paths of the notebook's folder and of those above it, the nearest first. */
export async function nearestVendor(
  folders: string[],
  look: Look,
  again: boolean
): Promise<string | undefined> {
  for (const [level, has] of folders.map(folder => answer(folder, look, again)).entries()) {
    if (await has) {
      return '../'.repeat(level) + VENDOR_FOLDER;
    }
  }
  return undefined;
}

function answer(folder: string, look: Look, again: boolean): Promise<boolean> {
  const known = answers.get(folder);
  if (known && !known.next && !again && performance.now() - known.time < FRESH) {
    return known.has;
  }
  const next = known?.next ?? look(folder).catch(() => false);
  answers.set(folder, { has: known?.has ?? next, time: 0, next });
  void next.then(() => answers.set(folder, { has: next, time: performance.now() }));
  return again || !known ? next : known.has;
}

/** Asking for a folder that is not there would put a 404 in the console and the server's log. */
export function byListing(contents: Contents.IManager): Look {
  const entry = async (folder: string, name: string) =>
    ((await contents.get(folder)).content as Contents.IModel[]).find(file => file.name === name);
  return async folder => {
    const found = await entry(folder, VENDOR_FOLDER);
    return found?.type === 'directory' && (await entry(found.path, LOCK_FILE)) !== undefined;
  };
}

/** For a host that lists no folders. It is asked once for each page. */
export function byAsking(urlOf: (path: string) => Promise<string>): Look {
  return folder => {
    const path = [folder, VENDOR_FOLDER, LOCK_FILE].filter(Boolean).join('/');
    const ask = async () => (await fetch(await urlOf(path), { method: 'HEAD' })).ok;
    return asked.get(path) ?? asked.set(path, ask()).get(path)!;
  };
}

const asked = new Map<string, Promise<boolean>>();
