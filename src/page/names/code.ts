import { parse, tokTypes, tokenizer, type Options } from 'acorn';
import type { CallExpression, Function as FunctionNode, Node, Program } from 'estree';
import { bundledCopy } from '../../format/bundled';
import { bindingsOf, keyOf, literalOf } from './bindings';
import type { Names, Origin, Reference } from './names';
import { REMOTE } from './wants';

const OPTIONS: Options = {
  ecmaVersion: 'latest',
  ranges: true,
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowReturnOutsideFunction: true
};
const D3_FETCH = /^(blob|buffer|[ct]sv|html|image|json|svg|text|xml)$/;
const FILE_NAME = /^[^\n]{1,200}\.\w{1,10}$/;

/** Characters. Longer code takes seconds to parse, so it is only if it could name a file. */
const LONG = 50_000;
const COULD_NAME =
  /\b(fetch|resolve|import)(?<!Promise\.resolve)\s*\(\s*(\/[*/]|(["'`])(?!\w+:|\/)[^\n]{1,200}?\3\s*[,)])|\b(import|from)\s*\(?\s*["'](\.|npm:|https?:)/;

/** Adds the files that a script or a module names. Its imports start at `origin`. */
export function readCode(code: string, origin: Origin, names: Names): void {
  if (code.length <= LONG || COULD_NAME.test(code)) {
    void (readForm(code, origin, false, names) || readTokens(code, origin, names));
  }
}

/** As `readCode`, for a function in any of the forms that a payload allows. False for none. */
export function readFunction(source: string, takesContext: boolean, names: Names): boolean {
  const forms = [source, `0,${source}`, `({${source}\n})`];
  const parses = forms.some(form => readForm(form, 'notebook', takesContext, names));
  if (!parses) {
    readTokens(source, 'notebook', names);
  }
  return parses;
}

function readForm(code: string, origin: Origin, takesContext: boolean, names: Names): boolean {
  try {
    const program = parse(code, OPTIONS) as Program;
    readProgram(program, origin, names, takesContext ? entryOf(program) : undefined);
    return true;
  } catch {
    return false;
  }
}

/**
 * For code that is nested too deeply for the engine's small stack. Tokens show what it imports and
 * fetches, but not whose `resolve` it calls.
 */
function readTokens(code: string, origin: Origin, names: Names): void {
  names.computed = true;
  let before = ['', '', ''];
  try {
    for (const { type, start, end } of tokenizer(code, OPTIONS)) {
      const text = code.slice(start, end);
      const name = type === tokTypes.string ? text.slice(1, -1) : '';
      const lead = before.join(' ');
      if (name.startsWith('.') && / (from|import|import \()$/.test(lead)) {
        names.references.push({ name, use: 'script', origin });
      } else if (name && / (from|import|import \()$/.test(lead)) {
        names.imports.push(name);
      } else if (REMOTE.test(name)) {
        names.addresses.push(name);
      } else if (FILE_NAME.test(name)) {
        const isFetched = /(?<!\.) fetch \($/.test(lead) && /^\s*[,)]/.test(code.slice(end));
        names.references.push({ name, use: isFetched ? 'data' : 'mention', origin: 'page' });
      }
      before = [...before.slice(1), text];
    }
  } catch {
    // The browser will report the mistake.
  }
}

/** The function that a program consists of. */
function entryOf({ body }: Program): FunctionNode | undefined {
  const [first, ...rest] = body.filter(node => node.type !== 'EmptyStatement');
  let node: Node | undefined = first?.type === 'ExpressionStatement' ? first.expression : first;
  node = node?.type === 'SequenceExpression' ? node.expressions[1] : node;
  if (node?.type === 'ObjectExpression' && node.properties[0]?.type === 'Property') {
    node = node.properties[0].value;
  }
  return node && rest.length === 0 && 'params' in node ? node : undefined;
}

function readProgram(program: Program, origin: Origin, names: Names, entry?: FunctionNode): void {
  const add = (argument: Node | undefined, use: Reference['use'], origin: Origin) => {
    const name = literalOf(argument);
    names.computed ||= name === undefined || use === 'd3';
    // A bare specifier names a package.
    if (name !== undefined && (use !== 'script' || name.startsWith('.') || bundledCopy(name))) {
      names.references.push({ name, use, origin });
    } else if (name !== undefined) {
      names.imports.push(name);
    }
  };
  const calls: CallExpression[] = [];
  for (const node of nodesOf(program)) {
    const start = literalOf(node) ?? folderIn(node) ?? '';
    if (REMOTE.test(start)) {
      names.addresses.push(start);
    }
    if (node.type === 'CallExpression') {
      calls.push(node);
    } else if ('source' in node && node.source) {
      add(node.source, 'script', origin);
    } else if (FILE_NAME.test(literalOf(node) ?? '')) {
      add(node, 'mention', 'page');
    }
  }
  const nameOf = bindingsOf(program, entry);
  for (const { callee, arguments: given } of calls) {
    const name = nameOf(callee);
    if (name === 'resolve' || name === 'fetch') {
      add(given[0], 'data', name === 'fetch' ? 'page' : 'notebook');
    } else if (callee.type === 'MemberExpression') {
      const { object } = callee;
      const method = keyOf(callee.property, callee.computed) ?? '';
      if (object.type === 'MetaProperty' && method === 'resolve') {
        add(given[0], 'data', origin);
      } else if (object.type === 'Identifier' && object.name === 'd3' && D3_FETCH.test(method)) {
        add(given[0], 'd3', 'page');
      }
    }
  }
}

/** The start of a template, if it goes on with the name of a file. */
function folderIn(node: Node): string | undefined {
  const start = node.type === 'TemplateLiteral' ? node.quasis[0]?.value.cooked : undefined;
  return start?.endsWith('/') ? start : undefined;
}

function nodesOf(program: Program): Node[] {
  const nodes: Node[] = [program];
  for (const node of nodes) {
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === 'string') {
        nodes.push(child);
      }
    }
  }
  return nodes;
}
