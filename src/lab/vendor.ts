/** Two ways to look for a vendor folder. */

import type { Contents } from '@jupyterlab/services';
import type { Look } from '../browser/nearest-vendor';
import { LOCK_FILE, VENDOR_FOLDER } from '../format/lock';
import { once } from '../format/tasks';

/** Asking for a folder that is not there would put a 404 in the console and the server's log. */
export function byListing(contents: Contents.IManager): Look {
  const entry = async (folder: string, name: string) =>
    ((await contents.get(folder, { content: true })).content as Contents.IModel[]).find(
      file => file.name === name
    );
  return async folder => {
    const found = await entry(folder, VENDOR_FOLDER);
    return found?.type === 'directory' && (await entry(found.path, LOCK_FILE)) !== undefined;
  };
}

/** For a host that lists no folders. It is asked once for each page. */
export function byAsking(urlOf: (path: string) => Promise<string>): Look {
  return folder => {
    const path = [folder, VENDOR_FOLDER, LOCK_FILE].filter(Boolean).join('/');
    return once(asked, path, async () => (await fetch(await urlOf(path), { method: 'HEAD' })).ok);
  };
}

const asked = new Map<string, Promise<boolean>>();
