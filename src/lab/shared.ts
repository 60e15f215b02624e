/**
 * What the extension lends to the MIME renderer. A host such as Voilà loads only the renderer,
 * so all of it is optional.
 */

import type { JupyterFrontEnd } from '@jupyterlab/application';
import { DEFAULT_SETTINGS } from '../browser/host';
import type { Settings } from '../browser/host';

export const shared: { app?: JupyterFrontEnd; settings: Settings; settingsLoaded?: Promise<void> } =
  {
    settings: DEFAULT_SETTINGS
  };
