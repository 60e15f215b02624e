/** Finds what code imports, downloads it, and cuts the code where the guest links it. */

import { init, parse, type ImportSpecifier } from 'es-module-lexer/minimal';
import { OutputError, problemOf } from '../../../browser/problem';
import { asImported } from '../../../format/npm';
import { HOOKS, type Part, type Resource } from '../../guest/protocol';
import { asUrl, mapped } from '../../guest/requests/import-map';
import type { TextFile } from '../files';
import { codeFile } from './bundled';
import { edited, resourceOf, type Edit, type Loading } from './loading';
import { stylesheetOf } from './styles';

const STATIC = -1;
const META = -2;
/** TypeScript ends a module that exports nothing so, and the lexer does not report it. */
const EMPTY_EXPORT = /(^|[\n;])export ?\{ ?\};?\s*(\/\/#.*\s*)?$/;

export interface Lexed {
  /** The `import` and `export … from` statements. */
  statements: ImportSpecifier[];
  /** Each `import()` and `import.meta`. */
  expressions: ImportSpecifier[];
  /** Whether it has what only a module may have. */
  isModule: boolean;
}

export async function lex(code: string): Promise<Lexed> {
  await init();
  try {
    const [imports, exports] = parse(code);
    return {
      statements: imports.filter(found => found.d === STATIC),
      expressions: imports.filter(found => found.d !== STATIC),
      isModule: exports.length > 0 || EMPTY_EXPORT.test(code) || imports.some(found => found.d < 0)
    };
  } catch {
    // The browser has a better message for the syntax error.
    return { statements: [], expressions: [], isModule: false };
  }
}

/** A classic script, whose `import()` goes through the guest. */
export async function hookedScript(file: TextFile, loading: Loading): Promise<Resource> {
  const calls = (await lex(file.text)).expressions.filter(found => found.d !== META);
  return rewritten(resourceOf('classic', file), file, calls, [], loading);
}

/** The module `entry`, with all that it imports statically. */
export async function loadGraph(entry: TextFile, loading: Loading): Promise<Resource> {
  const seen = new Map<string, Resource>();

  async function visit(file: TextFile): Promise<Resource> {
    const known = seen.get(file.key);
    if (known) {
      return known;
    }
    const module = resourceOf('module', file);
    seen.set(file.key, module);
    const { statements, expressions } = await lex(file.text);
    const links = await Promise.all(
      statements.map(found => link(found, file).catch(error => failAt(found, file, error)))
    );
    return rewritten(module, file, expressions, links, loading);
  }

  async function link(
    { n = '', s, e, a, se }: ImportSpecifier,
    file: TextFile
  ): Promise<Edit<Part>> {
    const target = mapped(n, file.from, loading.maps) ?? n;
    if (!/^(https?|file|npm):/.test(asUrl(target, file.from) ?? '')) {
      return [s, e, target === n ? file.text.slice(s, e) : encodeURI(target).replace(/%25/g, '%')];
    }
    const type = /\btype["']?\s*:\s*["'](json|css)/.exec(a < 0 ? '' : file.text.slice(a, se))?.[1];
    const imported = await moduleFile(target, file.from, loading);
    if (type === 'css') {
      return [s, e, await stylesheetOf(imported, loading)];
    }
    return [s, e, type ? resourceOf('json', imported) : await visit(imported)];
  }

  const graph = await visit(entry);
  const closers = loading.importMap === 'first' ? [] : closersIn(graph, new Set(), new Set());
  if (closers.length > 0) {
    const { takesLateImportMaps, cutCycles } = await import('./cycles');
    if (loading.importMap === 'never' || !(await takesLateImportMaps())) {
      cutCycles(closers);
    }
  }
  return graph;
}

/** Each import that closes a cycle, in the order in which modules run. */
function closersIn(module: Resource, open: Set<Part>, seen: Set<Part>): [Resource, Resource][] {
  open.add(module);
  seen.add(module);
  const closers = module.parts.flatMap((part): [Resource, Resource][] => {
    if (typeof part === 'string' || part instanceof Blob) {
      return [];
    }
    return open.has(part) ? [[module, part]] : seen.has(part) ? [] : closersIn(part, open, seen);
  });
  open.delete(module);
  return closers;
}

/** The file that `reference` names, once an import map has had its say. */
export async function moduleFile(
  reference: string,
  from: string,
  loading: Loading,
  integrity?: string
): Promise<TextFile> {
  const address = await loading.files.addressOf(asImported(reference.trim()), from);
  const file = await codeFile(address, loading, integrity);
  // As in a tab, a module with another query is another instance.
  const suffix = /[?#].*/s.exec(reference)?.[0] ?? '';
  return file.own ? { ...file, key: file.key + suffix, url: file.url + suffix } : file;
}

function rewritten(
  resource: Resource,
  file: TextFile,
  expressions: ImportSpecifier[],
  links: Edit<Part>[],
  { id }: Loading
): Resource {
  const meta = `${HOOKS}.meta(${JSON.stringify([id, file.from, file.url ?? file.from]).slice(1, -1)})`;
  const call = `${HOOKS}.load(${JSON.stringify([id, file.from]).slice(1, -1)}, `;
  const hooks = expressions.map((found): Edit<Part> =>
    found.d === META ? [found.s, found.e, meta] : [found.ss, found.d + 1, call]
  );
  return Object.assign(resource, {
    parts: edited(file.text, [...links, ...hooks]),
    source: file.own ? file.text : undefined,
    importer: hooks.length > 0 ? id : undefined
  });
}

/** Points a failed download at the user's own line that asked for it. */
function failAt({ s }: ImportSpecifier, { own, name, text }: TextFile, error: unknown): never {
  const { message, ...details } = problemOf(error);
  const excerpt = { label: name, source: text, line: text.slice(0, s).split('\n').length };
  throw own && !details.excerpt ? new OutputError(message, { ...details, excerpt }) : error;
}
