/** A renderer is given no kernel. This finds the one of the document that an output is in. */

import type { ISessionContext } from '@jupyterlab/apputils';
import type { INotebookModel } from '@jupyterlab/notebook';
import type { IRenderMime, IRenderMimeRegistry } from '@jupyterlab/rendermime';
import { shared } from '../shared';

interface ConsolePanel {
  console?: { rendermime?: IRenderMimeRegistry; sessionContext: ISessionContext };
}

/** A mirrored view and an ipywidgets Output have their notebook's resolver too. */
export function documentOf(
  resolver: IRenderMime.IResolver
): { session: ISessionContext; notebook?: INotebookModel } | undefined {
  const notebook = shared.notebooks?.find(
    ({ content }) => content.rendermime.resolver === resolver
  );
  if (notebook) {
    return { session: notebook.sessionContext, notebook: notebook.context.model };
  }
  const shell = shared.app?.shell;
  const panels = [...(shell?.widgets('main') ?? [])] as ConsolePanel[];
  const found = panels.find(panel => panel.console?.rendermime?.resolver === resolver)?.console;
  return found && { session: found.sessionContext };
}
