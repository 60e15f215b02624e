/** The kernel writes the latest state into its outputs by display updates. */

import type { ISessionContext } from '@jupyterlab/apputils';
import type { INotebookModel } from '@jupyterlab/notebook';
import { KernelMessage } from '@jupyterlab/services';
import { readChannel } from '../../format/channel';
import { allOutputs, codeCells } from '../cells';

/** JupyterLab forgets display ids when a notebook is closed. This applies the updates that it drops. */
export function keepSaved(session: ISessionContext, notebook: INotebookModel): void {
  session.iopubMessage.connect((_, message) => {
    if (!KernelMessage.isUpdateDisplayDataMsg(message)) {
      return;
    }
    const { data, metadata } = message.content;
    const { channel, revision } = readChannel(metadata);
    for (const cell of channel === undefined ? [] : codeCells(notebook)) {
      allOutputs(cell).forEach((output, index) => {
        const own = readChannel(output.metadata);
        if (output.trusted && own.channel === channel && own.revision < revision) {
          cell.outputs.set(index, { ...output.toJSON(), data, metadata });
        }
      });
    }
  });
}

export function holds(notebook: INotebookModel, channel: string): boolean {
  const outputs = codeCells(notebook).flatMap(allOutputs);
  return outputs.some(output => readChannel(output.metadata).channel === channel);
}
