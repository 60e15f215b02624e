/** Saves pictures for cells that were run, one cell at a time. */

import type { ICodeCellModel } from '@jupyterlab/cells';
import type { INotebookModel, NotebookPanel } from '@jupyterlab/notebook';
import type { IOutputModel } from '@jupyterlab/rendermime';
import { pause } from '../../browser/wait';
import { isRecord } from '../../format/members';
import { MIME_TYPE } from '../../format/payload';
import { readPicture, type Picture } from '../../format/picture';
import { readPayload } from '../../format/read';
import { codeCells } from '../cells';
import { shared } from '../shared';
import { bundleOf, hashOf, ourOutputs, writePictures } from './outputs';
import { takePicture } from './take';

/** Milliseconds of rest after an output was replaced while its picture was taken. */
const REST = 500;

/** The ids of the cells that wait, for each notebook that is being worked on. */
const queues = new WeakMap<INotebookModel, Set<string>>();
const tried = new WeakSet<IOutputModel>();

export async function request(
  notebook: INotebookModel,
  cellId: string,
  view: () => NotebookPanel | undefined
): Promise<void> {
  if (queues.get(notebook)?.add(cellId)) {
    return;
  }
  const queue = new Set([cellId]);
  queues.set(notebook, queue);
  try {
    for (const id of queue) {
      queue.delete(id);
      const panel = view();
      const cell = codeCells(notebook).find(cell => cell.id === id);
      if (panel && cell && !(await saveCell(panel, cell))) {
        queue.add(id);
        await pause(REST);
      }
    }
  } finally {
    queues.delete(notebook);
  }
}

/** Resolves to false if the cell changed meanwhile, and needs another look. */
async function saveCell(panel: NotebookPanel, cell: ICodeCellModel): Promise<boolean> {
  const wanted = ourOutputs(cell).filter(needsPicture);
  const pictures = new Map<IOutputModel, Picture>();
  for (const output of wanted) {
    tried.add(output);
    // An output that fails shows the reason itself.
    const picture = await takePicture(panel, cell, output).catch(() => undefined);
    if (picture) {
      pictures.set(output, picture);
    }
  }
  const left = ourOutputs(cell);
  writePictures(cell, pictures, false);
  return wanted.every(output => left.includes(output));
}

function needsPicture(output: IOutputModel): boolean {
  const bundle = bundleOf(output);
  const { savePictures } = shared.settings;
  if (savePictures === 'off' || tried.has(output)) {
    return false;
  }
  if (savePictures === 'figures' && !isFigure(bundle.data[MIME_TYPE])) {
    return false;
  }
  const saved = readPicture(bundle);
  // A picture without a hash is the kernel's own.
  return !saved || (saved.hash !== undefined && saved.hash !== hashOf(output));
}

function isFigure(payload: unknown): boolean {
  try {
    // The first test spares a script's data from being read at every update.
    return (!isRecord(payload) || 'figure' in payload) && readPayload(payload).type === 'figure';
  } catch {
    return false;
  }
}
