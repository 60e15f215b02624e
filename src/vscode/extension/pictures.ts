/** The command that puts a picture in each output of ours, for viewers that cannot run it. */

import * as vscode from 'vscode';
import { problemOf } from '../../browser/problem';
import type { Remote } from '../../browser/rpc';
import { payloadHash } from '../../format/hash';
import { MIME_TYPE } from '../../format/payload';
import { withPicture, type Picture } from '../../format/picture';
import type { Renderer } from '../protocol';

type CellOutput = vscode.NotebookCellOutput;
/** By the text of their payload, which stays true when an output is replaced meanwhile. */
type Pictures = Map<string, Picture>;

export async function savePictures(
  notebook: vscode.NotebookDocument,
  rendererFor: (cell: number) => Promise<Remote<Renderer>>
): Promise<void> {
  const jobs = notebook
    .getCells()
    .flatMap(cell => cell.outputs.flatMap(textOf).map(text => ({ cell: cell.index, text })));
  if (jobs.length === 0) {
    void vscode.window.showInformationMessage('This notebook has no figure or script outputs.');
    return;
  }
  const pictures: Pictures = new Map();
  const failures: string[] = [];
  const location = vscode.ProgressLocation.Notification;
  const options = { location, title: 'Saving pictures', cancellable: true };
  await vscode.window.withProgress(options, async (progress, token) => {
    const cancelled = new Promise<void>(resolve => token.onCancellationRequested(() => resolve()));
    for (const { cell, text } of jobs) {
      if (token.isCancellationRequested) {
        break;
      }
      const taking = rendererFor(cell).then(renderer => renderer.picture(JSON.parse(text)));
      await Promise.race([taking, cancelled]).then(
        picture => picture && pictures.set(text, picture),
        error => failures.push(`Cell ${cell + 1}: ${problemOf(error).message}`)
      );
      progress.report({ increment: 100 / jobs.length });
    }
  });

  const saved = await write(notebook, pictures);
  const summary = `Saved ${saved} ${saved === 1 ? 'picture' : 'pictures'} in the outputs`;
  // In a notification, `[text](command:…)` from a notebook would be a link.
  const failure = failures[0]?.replaceAll('](', '] (');
  void (failure
    ? vscode.window.showWarningMessage(`${summary}; ${failures.length} failed. ${failure}`)
    : vscode.window.showInformationMessage(`${summary}.`));
}

/** One edit, which Undo takes back. Only a kernel may change an output without replacing its cell. */
async function write(notebook: vscode.NotebookDocument, pictures: Pictures): Promise<number> {
  const count = (cell: vscode.NotebookCell) =>
    cell.outputs.flatMap(textOf).filter(text => pictures.has(text)).length;
  const cells = notebook.getCells().filter(count);
  const total = cells.reduce((sum, cell) => sum + count(cell), 0);
  const edit = new vscode.WorkspaceEdit();
  edit.set(
    notebook.uri,
    cells.map(({ index, kind, document, metadata, executionSummary, outputs }) => {
      const cell = new vscode.NotebookCellData(kind, document.getText(), document.languageId);
      Object.assign(cell, { metadata, executionSummary });
      cell.outputs = outputs.map(output => pictured(output, pictures));
      return vscode.NotebookEdit.replaceCells(new vscode.NotebookRange(index, index + 1), [cell]);
    })
  );
  if (total > 0 && !(await vscode.workspace.applyEdit(edit))) {
    throw new Error('No pictures were saved, because the notebook could not be changed.');
  }
  return total;
}

function pictured(output: CellOutput, pictures: Pictures): CellOutput {
  const [text = ''] = textOf(output);
  const picture = pictures.get(text);
  if (!picture) {
    return new vscode.NotebookCellOutput(output.items, output.metadata);
  }
  const bundle = { data: {}, metadata: output.metadata?.metadata ?? {} };
  const { metadata } = withPicture(bundle, picture, payloadHash(JSON.parse(text)));
  const png = new vscode.NotebookCellOutputItem(Buffer.from(picture.png, 'base64'), 'image/png');
  const items = [...output.items.filter(({ mime }) => mime !== png.mime), png];
  return new vscode.NotebookCellOutput(items, { ...output.metadata, metadata });
}

/** The payload's JSON, if the output has one. */
function textOf({ items }: CellOutput): string[] {
  return items
    .filter(({ mime }) => mime === MIME_TYPE)
    .map(({ data }) => Buffer.from(data).toString());
}
