/** Shows a file as a figure, and follows its changes: in an editor, or on disk. */

import type { JupyterFrontEnd } from '@jupyterlab/application';
import { PathExt } from '@jupyterlab/coreutils';
import { DocumentWidget } from '@jupyterlab/docregistry';
import { ToolbarButton } from '@jupyterlab/ui-components';
import { DockPanel } from '@lumino/widgets';
import { element } from '../../browser/dom';
import { problemOf } from '../../browser/problem';
import { decodeText } from '../../format/text';
import { problemNotice } from '../../runtime/notices';
import type { Output } from '../../runtime/output';
import { createOutput, showSource } from '../host';
import { fileKindOf } from './files';

/** Milliseconds: after a keystroke, and between looks at the disk. */
const WAIT = { typing: 250, disk: 2000 };
const NOTES = {
  empty: 'This file is empty. Choose Edit to write a diagram.',
  guess:
    'This file is not UTF-8, and was read as Windows-1252. If letters look wrong, save it as UTF-8.'
};

export async function startViewer(app: JupyterFrontEnd, widget: DocumentWidget): Promise<void> {
  const { context, content } = widget;
  const { contents } = app.serviceManager;
  await context.ready;
  if (widget.isDisposed) {
    return;
  }
  // Anything else comes through Open With, where only WaveDrom's `.json` is on offer.
  const kind = () => fileKindOf(context.path)?.kind ?? 'wavedrom';
  const note = element('p', { className: 'jp-HtmlScript-note' });
  let output: Output | undefined;
  let file: { revision: string; source: string; isGuess?: boolean } | undefined;
  let isFirst = true;
  let spectrogram = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastRefresh = Promise.resolve();

  async function readFile(): Promise<string> {
    const { path } = context;
    const { last_modified, size } = await contents.get(path, { content: false });
    const revision = `${path} ${last_modified} ${size}`;
    if (revision !== file?.revision && kind() === 'wavesurfer') {
      // The same path would not be loaded again.
      clear();
      file = { revision, source: `./${encodeURIComponent(PathExt.basename(context.localPath))}` };
    } else if (revision !== file?.revision) {
      const { content } = await contents.get(path, {
        type: 'file',
        format: 'base64',
        content: true
      });
      const bytes = Uint8Array.from(atob(content), character => character.charCodeAt(0));
      const source = decodeText(bytes);
      file = { revision, source, isGuess: source !== decodeText(bytes, 'utf-8') };
    }
    return file.source;
  }

  async function refresh(): Promise<void> {
    const editor = editorOf(app, context.path)?.context.model;
    editor?.contentChanged.connect(soon, widget);
    const source = editor?.dirty ? editor.toString() : await readFile();
    if (widget.isDisposed) {
      return;
    }
    if (isFirst && fileKindOf(context.path)?.sign?.test(source) === false) {
      return handToEditor(app, widget);
    }
    isFirst = false;
    const isEmpty = source.trim() === '';
    note.textContent = isEmpty ? NOTES.empty : file?.isGuess ? NOTES.guess : '';
    if (isEmpty) {
      clear();
      return content.node.replaceChildren(note);
    }
    if (!output) {
      output = createOutput(element('div'), context.urlResolver);
      content.node.replaceChildren(note, output.node);
    }
    const options = kind() === 'wavesurfer' ? { timeline: true, spectrogram } : {};
    await showSource(output, { figure: { kind: kind(), source, options } });
  }

  function fail(error: unknown): void {
    // What is drawn stays while the server is away.
    if (!output) {
      const message = `Could not load ${context.localPath}: ${problemOf(error).message}`;
      content.node.replaceChildren(problemNotice({ message }, soon));
    }
  }

  function schedule(delay: number): void {
    clearTimeout(timer);
    timer = widget.isDisposed ? undefined : setTimeout(tick, delay);
  }

  function tick(): void {
    timer = undefined;
    const isWanted = () =>
      !widget.isDisposed && (isFirst || (widget.isVisible && !document.hidden));
    lastRefresh = lastRefresh
      .then(() => (isWanted() ? refresh() : undefined))
      .catch(fail)
      .then(() => void (timer ?? schedule(WAIT.disk)));
  }

  function soon(): void {
    schedule(WAIT.typing);
  }

  function clear(): void {
    output?.dispose();
    output = undefined;
  }

  if (kind() === 'wavesurfer') {
    const toggle = new ToolbarButton({
      label: 'Spectrogram',
      pressed: false,
      onClick() {
        toggle.pressed = spectrogram = !spectrogram;
        schedule(0);
      }
    });
    widget.toolbar.addItem('spectrogram', toggle);
  } else {
    const options = { mode: 'split-left', ref: widget.id };
    const onClick = () => void openEditor(app, context.path, options);
    widget.toolbar.addItem(
      'edit',
      new ToolbarButton({ label: 'Edit', tooltip: 'Open in the editor', onClick })
    );
  }
  // Lumino ends these connections when `widget` is disposed.
  contents.fileChanged.connect(soon, widget);
  app.shell.currentChanged?.connect(soon, widget);
  widget.disposed.connect(() => {
    clearTimeout(timer);
    clear();
  });
  tick();
}

function editorOf({ shell }: JupyterFrontEnd, path: string): DocumentWidget | undefined {
  return [...shell.widgets('main')]
    .filter(widget => widget instanceof DocumentWidget)
    .find(({ context, content }) => context.path === path && content.hasClass('jp-FileEditor'));
}

async function handToEditor(app: JupyterFrontEnd, widget: DocumentWidget): Promise<void> {
  const { path } = widget.context;
  if (widget.parent instanceof DockPanel) {
    await openEditor(app, path, { mode: 'tab-after', ref: widget.id });
    widget.dispose();
  } else {
    // Jupyter Notebook has room for one document, and opens a browser tab unless given this `ref`.
    widget.dispose();
    await openEditor(app, path, { ref: '_noref' });
  }
}

function openEditor(app: JupyterFrontEnd, path: string, options: Record<string, string>) {
  return app.commands.execute('docmanager:open', { path, factory: 'Editor', options });
}
