import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { INotebookTracker } from '@jupyterlab/notebook';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import { DEFAULT_SETTINGS } from '../browser/host';
import { commandsPlugin } from './commands';
import { followSetting } from './drawings/cache';
import { highlightPlugin } from './editing/highlight';
import { markdownPlugin } from './markdown';
import { picturesPlugin } from './pictures';
import { shared } from './shared';
import { viewersPlugin } from './viewers';

const PLUGIN_ID = 'jupyterlab-htmlscript:plugin';

const plugin: JupyterFrontEndPlugin<void> = {
  id: PLUGIN_ID,
  description: 'Connects HTML Script outputs to the application and its settings.',
  autoStart: true,
  optional: [ISettingRegistry, INotebookTracker],
  activate(app, registry: ISettingRegistry | null, notebooks: INotebookTracker | null) {
    shared.notebooks = notebooks;
    shared.app = app;
    shared.settingsLoaded = registry?.load(PLUGIN_ID).then(followSettings, error => {
      console.warn('HTML Script could not read its settings, and uses the defaults.', error);
    });
  }
};

function followSettings(settings: ISettingRegistry.ISettings): void {
  const read = () => {
    shared.settings = { ...DEFAULT_SETTINGS, ...settings.composite };
    followSetting();
  };
  read();
  settings.changed.connect(read);
}

export default [
  plugin,
  commandsPlugin,
  picturesPlugin,
  markdownPlugin,
  viewersPlugin,
  highlightPlugin
];
