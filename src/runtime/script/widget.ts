import type { Resource } from '../guest/protocol';
import { inlineFile, type Loading } from './load/loading';
import { scriptOf } from './load/scripts';

/** No function can hold an `export`, so code that has one is an anywidget module. */
export async function readWidget(source: string, loading: Loading): Promise<Resource | undefined> {
  const { lex } = await import('./load/modules');
  // The lexer then takes nothing but an export for the sign of a module.
  if (!(await lex(source.replace(/\bimport\b/g, 'IMPORT'))).isModule) {
    return undefined;
  }
  const file = inlineFile(source, 'onReady', loading.files.folder.url);
  const module = await scriptOf({ ...file, key: `${loading.id}onReady` }, 'module', loading);
  return Object.assign(module, { source });
}
