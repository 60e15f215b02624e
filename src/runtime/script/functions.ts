/** Turns the functions of a payload into code that a guest can run. */

import { OutputError } from '../../browser/problem';
import { CodeError, functionExpression, onReadyExpression } from '../../format/functions';
import type { ScriptPayload } from '../../format/payload';
import { SLOT, type Plan, type Resource } from '../guest/protocol';
import { inlineFile, type Loading } from './load/loading';
import { scriptOf } from './load/scripts';
import { readWidget } from './widget';

export type Functions = Pick<Plan, 'onReady' | 'isWidget' | 'utilityFunctions'>;

type Reader = (source: string, member: string) => string;

const EXPORT = /\bexport(\s*[{*]|\s+(default|const|let|var|function|async)\b)/;
/** An imported name is followed by one of these. */
const IMPORTED = /[\p{ID_Continue}$]+(?=\s*(,|\}|from\s*["']))/gu;

/** `names` are in scope in each. */
export async function readFunctions(
  { onReady, utilityFunctions }: ScriptPayload,
  names: string[],
  loading: Loading
): Promise<Functions> {
  async function compile(source: string, member: string, read: Reader): Promise<Resource> {
    const { before, body, after, isModule } = await splitImports(source);
    let expression: string;
    try {
      expression = read(body, member);
    } catch (error) {
      const line = error instanceof CodeError && error.line + before.split('\n').length - 1;
      throw line
        ? new OutputError(error.message, { excerpt: { label: member, source, line } })
        : error;
    }
    const imported: string[] = (before + after).match(IMPORTED) ?? [];
    const inScope = names.filter(name => !imported.includes(name));
    const changing = ['data', 'theme'].map(name => (inScope.includes(name) ? name : ''));
    // Nothing before the user's text adds a line, which keeps line numbers true.
    const code =
      `${before};${isModule ? 'export default' : `globalThis.${SLOT} =`} ({ ${inScope.join(', ')} }) => ` +
      `[${expression}, (...values) => { [${changing.join()}] = values; }];${after}`;
    const file = {
      ...inlineFile(code, member, loading.files.folder.url),
      key: loading.id + member
    };
    const resource = await scriptOf(file, isModule ? 'module' : 'classic', loading).catch(error => {
      const excerpt = error instanceof OutputError && error.problem.excerpt;
      if (excerpt && excerpt.label === member) {
        // The statement may have been moved to the end.
        const [lines, statement = ''] = [source.split('\n'), code.split('\n')[excerpt.line - 1]];
        const line = lines.findIndex(text => text.includes(statement)) + 1;
        Object.assign(excerpt, { source }, excerpt.line > lines.length && { line });
      }
      throw error;
    });
    return Object.assign(resource, { source });
  }

  const widget = onReady && EXPORT.test(onReady) ? await readWidget(onReady, loading) : undefined;
  const [main, utilities] = await Promise.all([
    onReady === undefined ? undefined : (widget ?? compile(onReady, 'onReady', onReadyExpression)),
    Promise.all(
      Object.entries(utilityFunctions).map(async ([name, source]): Promise<[string, Resource]> => [
        name,
        await compile(source, `utilityFunctions.${name}`, functionExpression)
      ])
    )
  ]);
  return { onReady: main, isWidget: Boolean(widget), utilityFunctions: utilities };
}

/** No function can hold an `import` statement, so those that lead go before it, and others after. */
async function splitImports(source: string) {
  const whole = { before: '', body: source, after: '', isModule: false };
  if (!/\bimport\b(?!\s*\()/.test(source)) {
    return whole;
  }
  const { statements, isModule } = await (await import('./load/modules')).lex(source);
  let cut = 0;
  for (const { ss, se } of statements.filter(({ ss }) => source.startsWith('import', ss))) {
    const end = se + (/^\s*;/.exec(source.slice(se))?.[0].length ?? 0);
    const statement = source.slice(ss, end);
    if (/^(\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*$/.test(source.slice(cut, ss))) {
      cut = end;
    } else {
      const blank = `;${statement.slice(1).replace(/./g, ' ')}`;
      whole.body = whole.body.slice(0, ss) + blank + whole.body.slice(end);
      whole.after += `\n${statement}`;
    }
  }
  return { ...whole, before: source.slice(0, cut), body: whole.body.slice(cut), isModule };
}
