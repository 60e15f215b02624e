import type { IRenderMime } from '@jupyterlab/rendermime';
import { escaped } from '../browser/address';
import type { Host } from '../browser/host';
import { nearestVendor, type Look } from '../browser/nearest-vendor';
import { OutputError } from '../browser/problem';
import { MIME_TYPE } from '../format/payload';
import { once } from '../format/tasks';
import { LOCK_FILE, VENDOR_FOLDER } from '../format/vendor-folder';
import { Output } from '../runtime/output';
import { assetSource } from './assets';
import { drawings } from './drawings';
import { UNKNOWN, watching } from './editing/reload';
import { byListing, documentPath, foldersOf, pathFrom } from './folder';
import { followLink } from './links';
import { saveNew } from './save';
import { outputs, shared } from './shared';
import { onTheme, theme } from './theme';
import { voilaResolver } from './voila';

const TRUST_COMMAND = 'notebook:trust';
const asked = new Map<string, Promise<boolean>>();
const revisions = new Map<string, Promise<string>>();

export function createOutput(node: HTMLElement, resolver: IRenderMime.IResolver | null): Output {
  const reload = () => output.reload();
  const output: Output = new Output(node, closed => watching(createHost(resolver), reload, closed));
  outputs.set(node, output);
  return output;
}

/** Shows a figure that comes from Markdown or from a file, neither of which is ever trusted. */
export async function showSource(output: Output, payload: object): Promise<void> {
  await shared.settingsLoaded;
  output.show({ data: { [MIME_TYPE]: payload }, metadata: {} }, false);
}

export function createHost(ownResolver: IRenderMime.IResolver | null): Host {
  const resolver = ownResolver ?? voilaResolver();
  const commands = shared.app?.commands;
  const contents = shared.app?.serviceManager.contents;

  const lister = documentPath(resolver) === undefined ? undefined : contents;
  const urlOf = (path: string) => resolver!.getDownloadUrl(escaped(path));

  /** `resolveUrl` comes last: it takes `run-12:30/` for a scheme, and loses the drive of `S3:a.ipynb`. */
  const ownPath = async () =>
    documentPath(resolver) ?? decodeURIComponent(await resolver!.resolveUrl('./_'));

  async function locate(path: string): Promise<string> {
    if (!resolver) {
      throw new OutputError(`Could not load ${path}: this output belongs to no folder.`);
    }
    return pathFrom(await ownPath(), path);
  }

  return {
    ...assetSource,
    drawings,
    resolve: path => locate(path).then(found => lister?.getDownloadUrl(found) ?? urlOf(found)),
    revision: path => locate(path).then(revision),
    async vendorFolder(again) {
      const look = lister ? byListing(lister) : byAsking(urlOf);
      return resolver ? nearestVendor(foldersOf(await ownPath()), look, again) : undefined;
    },
    save:
      contents && resolver
        ? async (name, content) => saveNew(contents, await locate(name), content)
        : undefined,
    followLink: href => followLink(href, resolver, path => locate(path).then(escaped)),
    kernel: async () => (await import('./kernel')).kernelOf(ownResolver),
    theme,
    onTheme,
    requestTrust: commands?.hasCommand(TRUST_COMMAND)
      ? () => void commands.execute(TRUST_COMMAND)
      : undefined
  };
}

/** Looks for a vendor folder on a host that lists no folders. It is asked once for each page. */
function byAsking(urlOf: (path: string) => Promise<string>): Look {
  return folder => {
    const path = [folder, VENDOR_FOLDER, LOCK_FILE].filter(Boolean).join('/');
    return once(asked, path, async () => (await fetch(await urlOf(path), { method: 'HEAD' })).ok);
  };
}

/** Outputs that ask at the same time share one request. */
function revision(path: string): Promise<string> {
  const contents = shared.app?.serviceManager.contents;
  if (contents && !revisions.has(path)) {
    const request = contents.get(path, { content: false }).then(
      file => `${file.last_modified} ${file.size}`,
      // The download that follows names the cause.
      () => UNKNOWN
    );
    revisions.set(
      path,
      request.finally(() => revisions.delete(path))
    );
  }
  return revisions.get(path) ?? Promise.resolve('');
}
