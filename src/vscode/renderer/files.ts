/** Files beside the notebook. VS Code serves them to the web view but not to its frames: hence blobs. */

import { nearestVendor } from '../../browser/nearest-vendor';
import { OutputError } from '../../browser/problem';
import { onAbort } from '../../browser/signal';
import { LOCK_FILE, VENDOR_FOLDER } from '../../format/vendor-folder';
import { once } from '../../format/tasks';
import { besidePage } from '../../page/page-host';

interface Copy {
  url: string;
  revision: string;
  /** The outputs that were given the URL. */
  users: Set<AbortSignal>;
}

const latest = new Map<string, Copy>();
const reading = new Map<string, Promise<Copy>>();

/** A URL of the file as it is now, which lasts at least until `signal` aborts. */
export async function fileUrl(path: string, signal: AbortSignal): Promise<string> {
  const copy = await current(path);
  if (!copy.users.has(signal)) {
    copy.users.add(signal);
    onAbort(signal, () => {
      copy.users.delete(signal);
      release(path, copy);
    });
  }
  return copy.url;
}

export async function fileRevision(path: string): Promise<string> {
  return (await current(path)).revision;
}

/** VS Code refuses the folders above the workspace, which so count as having none. */
export function vendorFolder(again: boolean): Promise<string | undefined> {
  const steps = new URL('.', document.baseURI).pathname.split('/').slice(1);
  const folders = steps.map((_, level) => '../'.repeat(level));
  const look = (folder: string) => current(`${folder}${VENDOR_FOLDER}/${LOCK_FILE}`).then(Boolean);
  return nearestVendor(folders, look, again);
}

/** Outputs that ask at the same time share one request. */
function current(path: string): Promise<Copy> {
  return once(reading, path, () => read(path).finally(() => reading.delete(path)));
}

async function read(path: string): Promise<Copy> {
  const response = await fetch(besidePage(path), { cache: 'no-store' }).catch(() => undefined);
  if (!response?.ok) {
    throw failure(path, response?.status);
  }
  const known = latest.get(path);
  const revision = response.headers.get('etag') ?? crypto.randomUUID();
  if (known?.revision === revision) {
    void response.body?.cancel();
    return known;
  }
  const url = URL.createObjectURL(await response.blob());
  const copy = { url, revision, users: new Set<AbortSignal>() };
  latest.set(path, copy);
  if (known) {
    release(path, known);
  }
  return copy;
}

function release(path: string, copy: Copy): void {
  if (copy.users.size === 0 && latest.get(path) !== copy) {
    URL.revokeObjectURL(copy.url);
  }
}

function failure(path: string, status?: number): OutputError {
  const reasons: Record<number, string> = {
    401: 'it is outside the workspace and the notebook’s folder',
    404: 'there is no such file'
  };
  const reason = reasons[status ?? 0] ?? 'VS Code could not read it';
  return new OutputError(`Could not load ${path}: ${reason}.`, { transient: true, status });
}
