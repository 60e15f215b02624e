/** Voilà gives a renderer no resolver, but does serve the files around the notebook. */

import { PageConfig } from '@jupyterlab/coreutils';
import type { IRenderMime } from '@jupyterlab/rendermime';
import { OutputError } from '../browser/problem';

/** Null on any other page. */
export function voilaResolver(): IRenderMime.IResolver | null {
  if (PageConfig.getOption('appUrl') !== 'voila/') {
    return null;
  }
  // Where Voilà serves a single notebook, the address names none, and its folder is the root.
  const notebook = /\/voila\/render(\/.*)/.exec(location.pathname)?.[1] ?? '/';
  return {
    resolveUrl: async url => new URL(url, location.origin + notebook).pathname.slice(1),
    async getDownloadUrl(path) {
      const url = `${PageConfig.getBaseUrl()}voila/files/${path}`;
      // The download that follows names any other cause.
      const response = await fetch(url, { method: 'HEAD' }).catch(() => undefined);
      if (response?.status === 403) {
        throw new OutputError(`Could not load ${decodeURIComponent(path)}: Voilà refuses it.`, {
          hint: 'Add a pattern for the file to VoilaConfiguration.file_allowlist.'
        });
      }
      return url;
    }
  };
}
