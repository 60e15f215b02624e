import type { IRenderMime } from '@jupyterlab/rendermime';
import type { Host } from '../browser/host';
import { OutputError } from '../browser/problem';
import { Output } from '../runtime/output';
import { shared } from './shared';
import { onTheme, theme } from './theme';

declare const __webpack_public_path__: string;
/** A hash that the build fills in. With it in a URL, the server lets the browser keep the file. */
declare const ASSETS_VERSION: string;

const TRUST_COMMAND = 'notebook:trust';
const revisions = new Map<string, Promise<string>>();

export function createOutput(node: HTMLElement, resolver: IRenderMime.IResolver | null): Output {
  return new Output(node, createHost(resolver));
}

function createHost(resolver: IRenderMime.IResolver | null): Host {
  /** The escaped path from the server's root. */
  async function locate(path: string): Promise<string> {
    const escaped = path.split('/').map(encodeURIComponent).join('/');
    if (!resolver) {
      throw new OutputError(`Could not load ${path}: this output belongs to no folder.`);
    }
    // The resolver stops at the root without a word, and would name another file.
    const depth = (await resolver.resolveUrl('./_')).split('/').length - 1;
    if (path.split('/').filter(segment => segment === '..').length > depth) {
      throw new OutputError(
        `Could not load ${path}: it is outside the folder that Jupyter serves.`
      );
    }
    return resolver.resolveUrl(`./${escaped}`);
  }

  const commands = shared.app?.commands;
  return {
    asset: async name => `${__webpack_public_path__}assets/${name}?v=${ASSETS_VERSION}`,
    resolve: path => locate(path).then(located => resolver!.getDownloadUrl(located)),
    revision: async path => revision(decodeURIComponent(await locate(path))),
    theme,
    onTheme,
    settings: () => shared.settings,
    requestTrust: commands?.hasCommand(TRUST_COMMAND)
      ? () => void commands.execute(TRUST_COMMAND)
      : undefined
  };
}

/** Outputs that ask at the same time share one request. */
function revision(path: string): Promise<string> {
  const contents = shared.app?.serviceManager.contents;
  if (contents && !revisions.has(path)) {
    const request = contents.get(path, { content: false }).then(
      file => `${file.last_modified} ${file.size}`,
      // The download that follows names the cause.
      () => 'unknown'
    );
    revisions.set(
      path,
      request.finally(() => revisions.delete(path))
    );
  }
  return revisions.get(path) ?? Promise.resolve('');
}
