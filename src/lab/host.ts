import type { IRenderMime } from '@jupyterlab/rendermime';
import type { Host } from '../browser/host';
import { OutputError } from '../browser/problem';
import { MIME_TYPE } from '../format/payload';
import type { FigureKind } from '../format/payload';
import { Output } from '../runtime/output';
import { assetSource } from './assets';
import { followLink } from './links';
import { saveNew } from './save';
import { outputs, shared } from './shared';
import { onTheme, theme } from './theme';
import { voilaResolver } from './voila';

export interface SourceFigure {
  kind: FigureKind;
  source: string;
  options?: object;
}

const TRUST_COMMAND = 'notebook:trust';
const revisions = new Map<string, Promise<string>>();

export function createOutput(node: HTMLElement, resolver: IRenderMime.IResolver | null): Output {
  const output = new Output(node, createHost(resolver));
  outputs.set(node, output);
  return output;
}

/** Shows a figure that comes from Markdown or from a file, neither of which is ever trusted. */
export async function showSource(output: Output, figure: SourceFigure): Promise<void> {
  await shared.settingsLoaded;
  output.show({ data: { [MIME_TYPE]: { figure } }, metadata: {} }, false);
}

export function createHost(ownResolver: IRenderMime.IResolver | null): Host {
  const resolver = ownResolver ?? voilaResolver();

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
  const contents = shared.app?.serviceManager.contents;
  return {
    ...assetSource,
    resolve: path => locate(path).then(located => resolver!.getDownloadUrl(located)),
    revision: async path => revision(decodeURIComponent(await locate(path))),
    save:
      contents && resolver
        ? async (name, content) =>
            saveNew(contents, decodeURIComponent(await locate(name)), content)
        : undefined,
    followLink: href => followLink(href, resolver, locate),
    theme,
    onTheme,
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
