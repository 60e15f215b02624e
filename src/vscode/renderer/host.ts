import { base64Of, dataUrl } from '../../browser/data-url';
import type { Host, Settings } from '../../browser/host';
import type { Remote } from '../../browser/rpc';
import type { Extension } from '../protocol';
import { fileRevision, fileUrl, vendorFolder } from './files';
import { guestScript, listenToFrames } from './frames';
import { followLink } from './links';
import { followTheme } from './theme';

/** What the outputs of one notebook share. */
export interface Editor {
  trusted: boolean;
  settings: Settings;
  extension?: Remote<Extension>;
}

const DISTRUST = { reason: 'VS Code is in Restricted Mode', action: 'Manage trust' };

export function createHost(node: HTMLElement, editor: Editor, signal: AbortSignal): Host {
  const { extension } = editor;
  listenToFrames(node, editor.trusted, signal);
  return {
    ...followTheme(node, signal),
    async asset(name) {
      const url = new URL(`assets/${name}`, import.meta.url).href;
      return name === 'guest.js' ? guestScript(url, editor.settings.loadTimeout) : url;
    },
    resolve: path => fileUrl(path, signal),
    revision: fileRevision,
    vendorFolder,
    save: extension && (async (name, file) => extension.save(name, base64Of(await dataUrl(file)))),
    followLink,
    settings: () => editor.settings,
    requestTrust: extension && (() => void extension.manageTrust()),
    distrust: DISTRUST
  };
}
