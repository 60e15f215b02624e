/** Finds the nearest vendor folder, once for all outputs. */

import { VENDOR_FOLDER } from '../format/vendor-folder';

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
