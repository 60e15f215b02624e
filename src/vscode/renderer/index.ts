/** The notebook renderer. VS Code loads it once in each notebook's web view. */

import { DEFAULT_SETTINGS } from '../../browser/host';
import { pause } from '../../browser/wait';
import { Output } from '../../runtime/output';
import { openLine, type Extension, type Renderer } from '../protocol';
import type { OutputItem, RendererContext } from './api';
import { bundleOf } from './bundle';
import { createHost, type Editor } from './host';
import { takePicture } from './picture';
import { shieldFromSandboxes } from './shield';
import { addStyles, themedNode } from './theme';

/** Milliseconds that outputs wait for the settings, when other extensions keep ours from starting. */
const SETTINGS_WAIT = 10_000;

export async function activate(context: RendererContext) {
  shieldFromSandboxes();
  const editor = await openEditor(context);
  const shown = new Map<string, Output>();
  addStyles();

  function dispose(id: string): void {
    shown.get(id)?.dispose();
    shown.delete(id);
  }

  return {
    /** A display update comes with the same id and element. */
    async renderOutputItem(item: OutputItem, element: HTMLElement, signal?: AbortSignal) {
      const bundle = await bundleOf(item);
      if (signal?.aborted) {
        return;
      }
      if (shown.get(item.id)?.node.parentElement !== element) {
        dispose(item.id);
        const node = themedNode();
        element.replaceChildren(node);
        shown.set(item.id, new Output(node, closed => createHost(node, editor, closed)));
      }
      shown.get(item.id)?.show(bundle, editor.trusted);
    },
    disposeOutputItem: (id?: string) => (id ? [id] : [...shown.keys()]).forEach(dispose)
  };
}

async function openEditor(context: RendererContext): Promise<Editor> {
  // VS Code starts the web view afresh when trust changes.
  const editor: Editor = { trusted: context.workspace.isTrusted, settings: DEFAULT_SETTINGS };
  if (context.postMessage) {
    const renderer: Renderer = {
      setSettings: settings => void (editor.settings = settings),
      picture: payload => takePicture(payload, editor)
    };
    const { other, receive } = openLine<Extension>(renderer, context.postMessage);
    context.onDidReceiveMessage?.(receive);
    editor.extension = other;
    await Promise.race([other.settings().then(renderer.setSettings), pause(SETTINGS_WAIT)]);
  }
  return editor;
}
