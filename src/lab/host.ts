import type { IRenderMime } from '@jupyterlab/rendermime';
import { escaped } from '../browser/address';
import type { Host } from '../browser/host';
import { nearestVendor } from '../browser/nearest-vendor';
import { OutputError } from '../browser/problem';
import { MIME_TYPE } from '../format/payload';
import { Output } from '../runtime/output';
import { assetSource } from './assets';
import { drawings } from './drawings';
import { UNKNOWN, watching } from './editing/reload';
import { followLink } from './links';
import { saveNew } from './save';
import { outputs, shared } from './shared';
import { onTheme, theme } from './theme';
import { byAsking, byListing } from './vendor';
import { voilaResolver } from './voila';

const TRUST_COMMAND = 'notebook:trust';
const revisions = new Map<string, Promise<string>>();

export function createOutput(node: HTMLElement, resolver: IRenderMime.IResolver | null): Output {
  const closed = new AbortController();
  const host = watching(createHost(resolver), () => output.reload(), closed.signal);
  const output: Output = new Output(node, host, closed);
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

  /** The unescaped path from the server's root, as the contents manager takes it. */
  async function locate(path: string): Promise<string> {
    if (!resolver) {
      throw new OutputError(`Could not load ${path}: this output belongs to no folder.`);
    }
    const { drive, steps } = await folderOf(resolver);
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
    return drive ? `${drive}:${local}` : contents?.driveName(local) ? `./${local}` : local;
  }

  return {
    ...assetSource,
    drawings,
    async resolve(path) {
      const located = await locate(path);
      return contents && documentPath(resolver) !== undefined
        ? contents.getDownloadUrl(located)
        : resolver!.getDownloadUrl(escaped(located));
    },
    revision: async path => revision(await locate(path)),
    async vendorFolder(again) {
      if (!resolver) {
        return undefined;
      }
      const { length } = (await folderOf(resolver)).steps;
      const ups = Array.from({ length: length + 1 }, (_, level) => '../'.repeat(level));
      const look =
        contents && documentPath(resolver) !== undefined
          ? byListing(contents)
          : byAsking(path => resolver.getDownloadUrl(escaped(path)));
      return nearestVendor(await Promise.all(ups.map(locate)), look, again);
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

/** JupyterLab's own resolvers have it. */
function documentPath(resolver: IRenderMime.IResolver | null): string | undefined {
  const path: unknown = resolver && Reflect.get(resolver, 'path');
  return typeof path === 'string' ? path : undefined;
}

/** `resolveUrl` comes last: it takes `run-12:30/` for a scheme, and loses the drive of `S3:a.ipynb`. */
async function folderOf(resolver: IRenderMime.IResolver) {
  const path = documentPath(resolver) ?? decodeURIComponent(await resolver.resolveUrl('./_'));
  const drive = shared.app?.serviceManager.contents.driveName(path) ?? '';
  const steps = path.slice(drive ? drive.length + 1 : 0).split('/');
  return { drive, steps: steps.slice(0, -1).filter(Boolean) };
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
