/** Reading outputs from a notebook's model. */

import type { ICodeCellModel } from '@jupyterlab/cells';
import type { INotebookModel } from '@jupyterlab/notebook';
import type { IOutputModel } from '@jupyterlab/rendermime';

/** Voilà loads this too, and lacks the package that has `isCodeCellModel`. */
export function codeCells(notebook: INotebookModel): ICodeCellModel[] {
  const cells = notebook.isDisposed ? [] : [...notebook.cells];
  return cells.filter((cell): cell is ICodeCellModel => cell.type === 'code');
}

export function allOutputs({ isDisposed, outputs }: ICodeCellModel): IOutputModel[] {
  return isDisposed ? [] : Array.from({ length: outputs.length }, (_, index) => outputs.get(index));
}
