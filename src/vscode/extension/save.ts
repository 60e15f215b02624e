import * as vscode from 'vscode';
import { freeName } from '../../browser/free-name';
import { limit } from '../../format/tasks';

/** Two saves at once would both find the same name free. */
const inTurn = limit(1);

/** Writes a file beside `notebook`, under a numbered name if `wanted` is taken. Resolves to the name. */
export function saveNew(
  notebook: vscode.NotebookDocument,
  wanted: string,
  content: Uint8Array
): Promise<string> {
  return inTurn(async () => {
    if (notebook.isUntitled) {
      throw new Error('the notebook has no folder yet. Save it first.');
    }
    if (!/^[^./\\][^/\\]*\.(svg|png)$/.test(wanted)) {
      throw new Error(`"${wanted}" is not the name of a picture.`);
    }
    const folder = vscode.Uri.joinPath(notebook.uri, '..');
    const taken = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
    const name = freeName(wanted, taken);
    await vscode.workspace.fs.writeFile(vscode.Uri.joinPath(folder, name), content);
    return name;
  });
}
