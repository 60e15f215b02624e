/** The half that runs in VS Code's extension host: what a web view cannot do for itself. */

import * as vscode from 'vscode';
import type { Remote } from '../../browser/rpc';
import { openLine, type Extension, type Line, type Renderer } from '../protocol';
import { savePictures } from './pictures';
import { saveNew } from './save';
import { readSettings, SECTION } from './settings';

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const messaging = vscode.notebooks.createRendererMessaging('htmlscript');
  const lines = new Map<vscode.NotebookEditor, Line<Renderer>>();
  const opened = new vscode.EventEmitter<void>();

  function lineTo(editor: vscode.NotebookEditor): Line<Renderer> {
    const extension: Extension = {
      settings: readSettings,
      save: (name, base64) => saveNew(editor.notebook, name, Buffer.from(base64, 'base64')),
      manageTrust: async () => void (await vscode.commands.executeCommand('workbench.trust.manage'))
    };
    if (!lines.has(editor)) {
      const post = (message: unknown) => void messaging.postMessage(message, editor);
      lines.set(editor, openLine(extension, post));
      opened.fire();
    }
    return lines.get(editor)!;
  }

  /** VS Code starts a renderer for the first output that comes into view, such as that of `cell`. */
  async function rendererOf(
    editor: vscode.NotebookEditor,
    cell: number
  ): Promise<Remote<Renderer>> {
    while (!lines.has(editor)) {
      editor.revealRange(new vscode.NotebookRange(cell, cell + 1));
      await new Promise<void>(resolve => {
        const listener = opened.event(() => resolve(void listener.dispose()));
      });
    }
    return lineTo(editor).other;
  }

  subscriptions.push(
    messaging.onDidReceiveMessage(({ editor, message }) => lineTo(editor).receive(message)),
    vscode.workspace.onDidCloseNotebookDocument(closed =>
      lines.forEach((_, editor) => editor.notebook === closed && lines.delete(editor))
    ),
    vscode.workspace.onDidChangeConfiguration(({ affectsConfiguration }) => {
      if (affectsConfiguration(SECTION)) {
        lines.forEach(({ other }) => void other.setSettings(readSettings()));
      }
    }),
    vscode.commands.registerCommand('htmlscript.savePictures', async () => {
      const editor = vscode.window.activeNotebookEditor;
      if (editor) {
        await savePictures(editor.notebook, cell => rendererOf(editor, cell));
      }
    })
  );
}
