/** When pictures are saved: as a cell runs, and on command. Nothing else changes a notebook. */

import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette, Notification } from '@jupyterlab/apputils';
import { isCodeCellModel, type ICellModel } from '@jupyterlab/cells';
import { INotebookTracker, NotebookActions } from '@jupyterlab/notebook';
import type { INotebookModel, NotebookPanel } from '@jupyterlab/notebook';
import type { IOutputAreaModel } from '@jupyterlab/outputarea';
import { problemOf } from '../../browser/problem';
import { MIME_TYPE } from '../../format/payload';
import { once } from '../../format/tasks';
import { PALETTE_CATEGORY, shared } from '../shared';

const COMMAND = 'htmlscript:save-pictures';

export const picturesPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-htmlscript:pictures',
  description: 'Saves a PNG in outputs, for viewers without the extension.',
  autoStart: true,
  optional: [INotebookTracker, ICommandPalette],
  activate({ commands, shell }, tracker: INotebookTracker | null, palette: ICommandPalette | null) {
    if (!tracker) {
      return;
    }
    const watchers = new WeakMap<INotebookModel, (cell: ICellModel) => void>();
    NotebookActions.executionScheduled.connect((_, { notebook: { model }, cell }) => {
      // Replacing one output puts a collaborator's outputs out of order.
      if (model && !model.collaborative) {
        const watch = once(watchers, model, () => createWatcher(model, tracker));
        watch(cell.model);
      }
    });

    const current = () => tracker.find(panel => panel === shell.currentWidget);
    commands.addCommand(COMMAND, {
      label: 'Save Pictures of All Outputs',
      caption: 'Put a PNG in every figure and script output, for GitHub and other viewers',
      isEnabled: () => Boolean(current()),
      async execute() {
        const panel = current();
        await import('./command').then(
          ({ saveAllPictures }) => panel && saveAllPictures(panel),
          error => Notification.error(problemOf(error).message, { autoClose: false })
        );
      }
    });
    palette?.addItem({ command: COMMAND, category: PALETTE_CATEGORY });
  }
};

/** Returns a function that, from then on, has pictures saved for what arrives in a cell. */
function createWatcher(notebook: INotebookModel, tracker: INotebookTracker) {
  const ids = new Set<string>();
  const watched = new WeakSet<ICellModel>();
  const view = (): NotebookPanel | undefined => tracker.find(panel => panel.model === notebook);

  function watch(cell: ICellModel): void {
    if (isCodeCellModel(cell) && !watched.has(cell)) {
      const { id } = cell;
      ids.add(id);
      watched.add(cell);
      cell.outputs.changed.connect((_, change) => {
        if (shared.settings.savePictures !== 'off' && bringsPayload(change)) {
          import('./automatic').then(
            ({ request }) => request(notebook, id, view),
            error => console.warn('HTML Script could not load, so no picture is saved.', error)
          );
        }
      });
    }
  }
  // A cell that is moved while it runs comes back as a new model with the same id.
  notebook.cells.changed.connect((_, { newValues }) =>
    newValues.filter(cell => ids.has(cell?.id)).forEach(watch)
  );
  return watch;
}

function bringsPayload({ type, newValues }: IOutputAreaModel.ChangedArgs): boolean {
  // Unlike `data`, this copies nothing.
  const bundles = newValues.map(output => Object(output.toJSON().data));
  return (type === 'add' || type === 'set') && bundles.some(data => MIME_TYPE in data);
}
