/** The kernel writes the latest state into its outputs by display updates. */

import type { ISessionContext } from '@jupyterlab/apputils';
import type { ICodeCellModel } from '@jupyterlab/cells';
import type { INotebookModel } from '@jupyterlab/notebook';
import { KernelMessage } from '@jupyterlab/services';
import { readChannel } from '../../format/channel';

/** Voilà loads this too, and lacks the package that has `isCodeCellModel`. */
function outputAreas(notebook: INotebookModel) {
  const cells = notebook.isDisposed ? [] : [...notebook.cells];
  return cells.flatMap(cell => (cell.type === 'code' ? [(cell as ICodeCellModel).outputs] : []));
}

/** JupyterLab forgets display ids when a notebook is closed. This applies the updates that it drops. */
export function keepSaved(session: ISessionContext, notebook: INotebookModel): void {
  session.iopubMessage.connect((_, message) => {
    if (!KernelMessage.isUpdateDisplayDataMsg(message)) {
      return;
    }
    const { data, metadata } = message.content;
    const { channel, revision } = readChannel(metadata);
    for (const outputs of channel === undefined ? [] : outputAreas(notebook)) {
      for (let index = 0; index < outputs.length; index++) {
        const output = outputs.get(index);
        const own = readChannel(output.metadata);
        if (output.trusted && own.channel === channel && own.revision < revision) {
          outputs.set(index, { ...output.toJSON(), data, metadata });
        }
      }
    }
  });
}

export function holds(notebook: INotebookModel, channel: string): boolean {
  const outputs = outputAreas(notebook).flatMap(area =>
    Array.from({ length: area.length }, (_, index) => area.get(index))
  );
  return outputs.some(output => readChannel(output.metadata).channel === channel);
}
