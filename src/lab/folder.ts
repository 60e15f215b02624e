/** The folder of the document that an output is in. */

import type { IRenderMime } from '@jupyterlab/rendermime';
import type { Contents } from '@jupyterlab/services';
import type { Look } from '../browser/nearest-vendor';
import { OutputError } from '../browser/problem';
import { LOCK_FILE, VENDOR_FOLDER } from '../format/vendor-folder';
import { shared } from './shared';

/** JupyterLab's own resolvers have it. */
export function documentPath(resolver: IRenderMime.IResolver | null): string | undefined {
  const path: unknown = resolver && Reflect.get(resolver, 'path');
  return typeof path === 'string' ? path : undefined;
}

/** The unescaped path from the server's root, as the contents manager takes it. */
export function pathFrom(document: string, path: string): string {
  const { drive, steps } = folderOf(document);
  for (const step of path.split('/').filter(step => step !== '' && step !== '.')) {
    if (step !== '..') {
      steps.push(step);
    } else if (steps.pop() === undefined) {
      throw new OutputError(
        `Could not load ${path}: it is outside the folder that Jupyter serves.`
      );
    }
  }
  const local = steps.join('/');
  // A name such as `S3:rows.csv` must not lead to the drive S3.
  return drive ? `${drive}:${local}` : driveOf(local) ? `./${local}` : local;
}

/** The paths of its folder and of those above it, the nearest first. */
export function foldersOf(document: string): string[] {
  const levels = ['', ...folderOf(document).steps];
  return levels.map((_, level) => pathFrom(document, '../'.repeat(level)));
}

/** Asking for a vendor folder that is not there would put a 404 in the console and the server's log. */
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

function folderOf(document: string) {
  const drive = driveOf(document);
  const steps = document.slice(drive ? drive.length + 1 : 0).split('/');
  return { drive, steps: steps.slice(0, -1).filter(Boolean) };
}

function driveOf(path: string): string {
  return shared.app?.serviceManager.contents.driveName(path) ?? '';
}
