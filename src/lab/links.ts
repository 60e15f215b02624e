/** Links to files and anchors, which open in this JupyterLab as those of Markdown do. */

import { showErrorMessage } from '@jupyterlab/apputils';
import { PageConfig } from '@jupyterlab/coreutils';
import { DocumentWidget } from '@jupyterlab/docregistry';
import type { IRenderMime } from '@jupyterlab/rendermime';
import { addressOf } from '../browser/address';
import { problemOf } from '../browser/problem';
import { shared } from './shared';
import { fileKindOf } from './viewers/files';

const OPEN_COMMAND = 'rendermime:handle-local-link';
/** The application's own addresses of a file, after the base URL. */
const OWN_URL = /^(?:(?:lab|doc)(?:\/workspaces\/[^/]+)?\/tree|tree|notebooks)\/(.+)/;

/** See `Host.followLink`. `locate` gives a file's escaped path from the server's root. */
export function followLink(
  href: string,
  resolver: IRenderMime.IResolver | null,
  locate: (path: string) => Promise<string>
): boolean {
  const { app } = shared;
  if (!app?.commands.hasCommand(OPEN_COMMAND) || !URL.canParse(href, document.baseURI)) {
    return false;
  }
  const { hash } = new URL(href, document.baseURI);
  if (href.startsWith('#')) {
    const own = [...app.shell.widgets('main')]
      .filter(widget => widget instanceof DocumentWidget)
      .filter(({ context }) => context.urlResolver === resolver);
    const widget = own.find(widget => widget === app.shell.currentWidget) ?? own[0];
    if (widget && hash) {
      app.shell.activateById(widget.id);
      widget.setFragment(hash);
    }
    return true;
  }
  const address = addressOf(href);
  const located = 'path' in address ? resolver && locate(address.path) : pathIn(address.url);
  if (located) {
    Promise.resolve(located)
      .then(decodeURIComponent)
      // JupyterLab's links prefer its own viewer of Mermaid files to the one of a double click.
      .then(path =>
        app.commands.execute(fileKindOf(path) ? 'docmanager:open' : OPEN_COMMAND, {
          path,
          id: hash
        })
      )
      .catch(error => showErrorMessage('Cannot open', problemOf(error).message));
  }
  return Boolean(located);
}

/** The escaped path of the file that `url` would show in a second JupyterLab. */
function pathIn(url: string): string | undefined {
  const base = new URL(PageConfig.getBaseUrl(), document.baseURI).href;
  const rest = url.startsWith(base) ? url.slice(base.length).replace(/[?#].*/s, '') : '';
  return OWN_URL.exec(rest)?.[1];
}
