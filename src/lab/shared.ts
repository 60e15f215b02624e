/**
 * What the extension lends to the MIME renderer. A host such as Voilà loads only the renderer,
 * so all of it is optional.
 */

import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { INotebookTracker } from '@jupyterlab/notebook';
import { DEFAULT_SETTINGS, type Settings } from '../browser/host';
import type { Output } from '../runtime/output';

export const shared: {
  app?: JupyterFrontEnd;
  settings: Settings;
  settingsLoaded?: Promise<void>;
  notebooks?: INotebookTracker | null;
} = {
  settings: DEFAULT_SETTINGS
};

export const PALETTE_CATEGORY = 'HTML Script';

/** Milliseconds that a notification without a failure stays. */
export const AUTO_CLOSE = 5000;

/** The output in each `jp-HtmlScript` node. */
export const outputs = new WeakMap<Element, Output>();
