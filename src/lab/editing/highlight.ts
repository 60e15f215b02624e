/** Highlights a cell that starts with one of our magics in that magic's language. */

import type { Language } from '@codemirror/language';
import { Compartment, Prec, type Text } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import {
  EditorExtensionRegistry,
  IEditorExtensionRegistry,
  IEditorLanguageRegistry
} from '@jupyterlab/codemirror';

export type Magic = 'htmlscript' | 'mermaid' | 'wavedrom' | 'flowchart';

const MAGIC =
  /^%%(htmlscript|(?:mermaid|wavedrom|flowchart)(?=_magic(?:\s|$)|\s|$))(?:_magic)?(?:\s|$)/;

export const highlightPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-htmlscript:highlight',
  description: 'Highlights the cells of HTML Script magics in their own language.',
  autoStart: true,
  optional: [IEditorExtensionRegistry, IEditorLanguageRegistry],
  activate(
    _,
    extensions: IEditorExtensionRegistry | null,
    languages: IEditorLanguageRegistry | null
  ) {
    if (!languages) {
      return;
    }
    const load = async (magic: Magic) => (await import('./languages')).languageOf(magic, languages);
    extensions?.addExtension({
      name: 'jupyterlab-htmlscript:magics',
      factory: ({ inline, model }) =>
        inline
          ? EditorExtensionRegistry.createImmutableExtension(following(load, () => model.mimeType))
          : null
    });
  }
};

function following(load: (magic: Magic) => Promise<Language | undefined>, mimeType: () => string) {
  const compartment = new Compartment();
  const magicIn = (doc: Text) =>
    /markdown|gfm/.test(mimeType())
      ? undefined
      : (MAGIC.exec(doc.sliceString(0, 40))?.[1] as Magic | undefined);
  const plugin = ViewPlugin.define((view: EditorView) => {
    let wanted: Magic | undefined;
    async function follow(doc: Text): Promise<void> {
      const magic = magicIn(doc);
      if (magic !== wanted) {
        wanted = magic;
        // This waits even with nothing to load: an editor takes no change during an update.
        const language = await (magic && load(magic));
        if (wanted === magic) {
          view.dispatch({
            effects: compartment.reconfigure(language ? Prec.highest(language) : [])
          });
        }
      }
    }
    const start = (doc: Text) =>
      follow(doc).catch(error => console.warn('HTML Script could not highlight a cell.', error));
    void start(view.state.doc);
    return { update: ({ docChanged, state }) => void (docChanged && start(state.doc)) };
  });
  return [compartment.of([]), plugin];
}
