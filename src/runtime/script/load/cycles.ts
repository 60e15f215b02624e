/**
 * Modules that import each other, where no import map can close the circle: in a worker, and in
 * Firefox once any module has loaded. The import that would close it gets a stand-in, whose exports
 * the real module keeps in step with its own.
 */

import type { AnyNode } from 'acorn';
import { element } from '../../../browser/dom';
import { HOOKS, type Part, type Resource } from '../../guest/protocol';
import { boundBy, DEFAULT, FROM, Graph, MARK } from './exports';
import { edited, type Edit } from './loading';

const SEND = `${HOOKS}Send`;

let probe: Promise<boolean> | undefined;

export function takesLateImportMaps(): Promise<boolean> {
  const empty = 'data:text/javascript,';
  const name = `htmlscript-probe-${Math.random()}`;
  return (probe ??= import(/* webpackIgnore: true */ empty)
    .then(() => {
      const text = JSON.stringify({ imports: { [name]: empty } });
      document.head.appendChild(element('script', { type: 'importmap', text })).remove();
      return import(/* webpackIgnore: true */ name);
    })
    .then(Boolean, () => false));
}

/** Changes the modules of `closers`: each is an importer, and the module that it may not name. */
export function cutCycles(closers: [importer: Resource, imported: Resource][]): void {
  const graph = new Graph();
  const targets = new Set(closers.map(([, imported]) => imported));
  const standIns = new Map([...targets].map(module => [module, standInFor(module, graph)]));
  // An index runs after its members, which need each other's exports before that.
  const origins = [...targets].flatMap(module =>
    [...graph.exportsOf(module).values()].map(({ origin }) => origin.module)
  );
  const senders = [...new Set([...targets, ...origins])];
  const parts = senders.map(module => sending(module, graph));
  senders.forEach((module, index) => (module.parts = parts[index]!));
  for (const [importer, imported] of closers) {
    const standIn = standIns.get(imported)!;
    importer.parts = importer.parts.map(part => (part === imported ? standIn : part));
  }
}

function standInFor(module: Resource, graph: Graph): Resource {
  const parts = [...graph.exportsOf(module)].map(([name, { origin }], index) => {
    const own = `v${index}`;
    const message = `${name} of ${module.name} was called before that module ran. Here, modules that import each other cannot do that.`;
    // A function is there from the start, and may be handed on before it is called.
    const early = `function early(...args) {
      if (${own} === early) throw new ReferenceError(${JSON.stringify(message)});
      return new.target ? Reflect.construct(${own}, args) : Reflect.apply(${own}, this, args);
    }`;
    return `let ${own} = ${origin.isHoisted ? early : 'undefined'};
      export { ${own} as ${JSON.stringify(name)} };
      for (const cell of [${graph.cell(module, name)}, ${graph.cell(origin.module, origin.name)}]) {
        cell.listeners.push(value => (${own} = value));
        if ('value' in cell) ${own} = cell.value;
      }`;
  });
  return { type: 'module', key: `${module.key} stand-in`, name: module.name, own: false, parts };
}

/** The parts of `module`, which now sends each new value of an export. Its lines stay in place. */
function sending(module: Resource, graph: Graph): Part[] {
  const { code, program } = graph.parsed(module);
  const exports = [...graph.exportsOf(module)];
  const all = [...exports.keys()];
  const edits: Edit<string>[] = [[0, code.startsWith('#!') ? 2 : 0, `${SEND}([${all}]);`]];
  const insert = (at: number, text: string) => edits.push([at, at, text]);
  if (code.startsWith('#!')) {
    insert(2, '//');
  }
  const locals = new Map<string, number[]>();
  exports.forEach(([, { local }], index) =>
    locals.set(local, [...(locals.get(local) ?? []), index])
  );
  const changed = (node: AnyNode) => boundBy(node).flatMap(name => locals.get(name) ?? []);

  function visit(node: AnyNode, parent: AnyNode): void {
    let after = '';
    const isLoop = parent.type === 'ForOfStatement' || parent.type === 'ForInStatement';
    if (isLoop && node === parent.body && changed(parent.left).length > 0) {
      insert(node.start, `{${SEND}([${changed(parent.left)}]);`);
      after = '}';
    } else if (node.type === 'ClassDeclaration' && changed(node).length > 0) {
      after = `;${SEND}([${changed(node)}]);`;
    } else if (node.type === 'VariableDeclarator' && node.init && changed(node).length > 0) {
      const isUsing = parent.type === 'VariableDeclaration' && parent.kind.endsWith('using');
      after = isUsing ? '' : `, {} = ${SEND}([${changed(node)}], 0)`;
    } else if (/^(Assignment|Update)Expression$/.test(node.type) && changed(node).length > 0) {
      // V8 refuses some destructuring assignments as arguments, unless they are in brackets.
      insert(node.start, ` ${SEND}([${changed(node)}], (`);
      after = '))';
    }
    childrenOf(node).forEach(child => visit(child, node));
    if (after) {
      insert(node.end, after);
    }
  }

  let end = '';
  for (const [index, node] of program.body.entries()) {
    const nameless = node.type === 'ExportDefaultDeclaration' && locals.get(DEFAULT);
    if (nameless && node.declaration.type === 'FunctionDeclaration') {
      const { start } = node.declaration;
      insert(start + /^[^]*?function(\s*\*)?/.exec(code.slice(start))![0].length, ` ${DEFAULT}`);
      visit(node, program);
    } else if (nameless) {
      insert(node.declaration.start, ` ${SEND}([${nameless}], ${DEFAULT} = { default: `);
      visit(node, program);
      insert(node.declaration.end, ' }.default)');
      insert(node.end, ';');
      end += `var ${DEFAULT};`;
    } else {
      visit(node, program);
    }
    if (/^Export/.test(node.type) && 'source' in node && node.source) {
      const source = code.slice(node.source.start, node.end);
      end += `import * as ${FROM}${index} from ${source.replace(/;$/, '')};`;
    }
  }
  const cases = exports.map(
    ([name, { local }], index) =>
      `case ${index}: ${SEND}To(${graph.cell(module, name)}, ${local}); break;`
  );
  end += `function ${SEND}To(cell, value) {
      cell.value = value;
      cell.listeners.forEach(listener => listener(value));
    }
    function ${SEND}(${SEND}Indexes, ${SEND}Value) {
      for (const ${SEND}Index of ${SEND}Indexes) try { switch (${SEND}Index) { ${cases.join('')} } } catch {}
      return ${SEND}Value;
    }`;
  return `${edited(code, edits).join('')}\n${end}`
    .split(MARK)
    .map((text, index) => (index % 2 ? module.parts[Number(text)]! : text));
}

function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((child): child is AnyNode => typeof child?.type === 'string');
}
