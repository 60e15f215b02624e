/** A figure's actions as commands. schema/plugin.json puts them in the context menu. */

import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import type { ReadonlyPartialJSONObject } from '@lumino/coreutils';
import type { ActionName } from '../figures/figure';
import { outputs, PALETTE_CATEGORY } from './shared';

const LABELS: Record<ActionName, string> = {
  'copy-image': 'Copy Figure as Image',
  'copy-source': 'Copy Figure Source',
  'download-svg': 'Download Figure as SVG',
  'download-png': 'Download Figure as PNG',
  'save-svg': 'Save Figure as SVG in This Folder',
  'save-png': 'Save Figure as PNG in This Folder',
  'zoom-in': 'Zoom In on Figure',
  'zoom-out': 'Zoom Out of Figure',
  fit: 'Fit Figure to View',
  'full-screen': 'Show Figure in Full Screen'
};

export const commandsPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-htmlscript:commands',
  description: 'Adds commands that copy, download, save and zoom a figure.',
  autoStart: true,
  optional: [ICommandPalette],
  activate(app, palette: ICommandPalette | null) {
    const selected = followSelection(app);
    for (const name of Object.keys(LABELS) as ActionName[]) {
      const command = `htmlscript:${name}`;
      const action = ({ clicked }: ReadonlyPartialJSONObject) => {
        const node = clicked ? app.contextMenuHitTest(node => outputs.has(node)) : selected();
        return node && outputs.get(node)?.figure?.actions[name];
      };
      app.commands.addCommand(command, {
        label: LABELS[name],
        isEnabled: args => Boolean(action(args)),
        isVisible: args => !args.clicked || Boolean(action(args)),
        execute: args => action(args)?.()
      });
      palette?.addItem({ command, category: PALETTE_CATEGORY });
    }
  }
};

/** Finds the figure in the active cell, or else in the current tab: the last one used, or the first. */
function followSelection({ shell }: JupyterFrontEnd): () => Element | undefined {
  let used: WeakRef<Element> | undefined;
  for (const type of ['pointerdown', 'focusin']) {
    const remember = ({ target }: Event) => {
      const node = target instanceof Element && target.closest('.jp-HtmlScript');
      used = node ? new WeakRef(node) : used;
    };
    document.addEventListener(type, remember, true);
  }
  return () => {
    const tab = shell.currentWidget?.node;
    const scope = tab?.querySelector('.jp-Notebook')
      ? tab.querySelector('.jp-Cell.jp-mod-active')
      : tab;
    const figures = [...(scope?.querySelectorAll('.jp-HtmlScript') ?? [])].filter(
      node => outputs.get(node)?.figure
    );
    return figures.find(node => node === used?.deref()) ?? figures[0];
  };
}
