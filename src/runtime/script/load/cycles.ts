/**
 * Modules that import each other, where no import map can close the circle: in a worker, and in
 * Firefox once any module has loaded. The import that would close it gets a stand-in, whose exports
 * the real module keeps in step with its own.
 */

import { parse } from 'acorn';
import type { AnyNode, Identifier, Literal, Program } from 'acorn';
import { element } from '../../../browser/dom';
import { HOOKS } from '../../guest/protocol';
import type { Part, Resource } from '../../guest/protocol';
import { edited } from './loading';
import type { Edit } from './loading';

const MARK = /htmlscript-part-(\d+)/;
const [SYNC, DEFAULT, FROM] = [`${HOOKS}Sync`, `${HOOKS}Default`, `${HOOKS}From`];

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
  const targets = [...new Set(closers.map(([, imported]) => imported))];
  const cuts = new Map(targets.map(module => [module, cut(module)]));
  cuts.forEach(({ parts }, module) => (module.parts = parts));
  for (const [importer, imported] of closers) {
    const { standIn } = cuts.get(imported)!;
    importer.parts = importer.parts.map(part => (part === imported ? standIn : part));
  }
}

function cut(module: Resource): { parts: Part[]; standIn: Resource } {
  const { code, program } = parsed(module);
  const exports = exportsOf(module, new Set());
  const shared = `(globalThis.${SYNC} ??= {})[${JSON.stringify(module.key)}]`;
  const locals = new Set(exports.values());
  const edits: Edit<string>[] = [[0, 0, `${SYNC}();`]];
  let end = `\nfunction ${SYNC}(value) { ${shared}([${[...exports.values()].map(value => `() => ${value}`).join()}]); return value; }`;
  for (const [index, node] of program.body.entries()) {
    if (node.type === 'ExportDefaultDeclaration' && exports.get('default') === DEFAULT) {
      const keywords = /^export\s+default/.exec(code.slice(node.start))![0].length;
      edits.push([node.start, node.start + keywords, `const ${DEFAULT} =`]);
      end += `export { ${DEFAULT} as default };`;
    } else if (/^Export/.test(node.type) && 'source' in node && node.source) {
      end += `import * as ${FROM}${index} from ${code.slice(node.source.start, node.source.end)};`;
    }
    for (const change of changesIn(node, locals)) {
      edits.push([change.start, change.start, ` ${SYNC}(`], [change.end, change.end, ')']);
    }
    edits.push([node.end, node.end, `;${SYNC}();`]);
  }

  const names = [...exports.keys()];
  const standIn = names.map(
    (name, index) => `let v${index}; export { v${index} as ${JSON.stringify(name)} };`
  );
  const fill = names.map((_, index) => `try { v${index} = values[${index}](); } catch {}`);
  return {
    parts: (edited(code, edits).join('') + end)
      .split(MARK)
      .map((text, index) => (index % 2 ? module.parts[Number(text)]! : text)),
    standIn: {
      ...{ type: 'module', key: `${module.key} stand-in`, name: module.name, own: false },
      parts: [...standIn, `${shared} = values => { ${fill.join('')} };`]
    }
  };
}

function parsed({ parts }: Resource): { code: string; program: Program } {
  const code = parts
    .map((part, index) => (typeof part === 'string' ? part : `htmlscript-part-${index}`))
    .join('');
  return { code, program: parse(code, { ecmaVersion: 'latest', sourceType: 'module' }) };
}

/** Each name that `module` exports, and an expression for it inside the module. */
function exportsOf(module: Resource, seen: Set<Resource>): Map<string, string> {
  const exports = new Map<string, string>();
  const nameOf = (node: Identifier | Literal) =>
    node.type === 'Identifier' ? node.name : `${node.value}`;
  seen.add(module);
  for (const [index, node] of parsed(module).program.body.entries()) {
    const imported = (name: string) => `${FROM}${index}[${JSON.stringify(name)}]`;
    if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const isNamed = /Declaration$/.test(declaration.type);
      exports.set('default', (isNamed ? boundBy(declaration)[0] : undefined) ?? DEFAULT);
    } else if (node.type === 'ExportNamedDeclaration') {
      boundBy(node.declaration).forEach(name => exports.set(name, name));
      for (const { exported, local } of node.specifiers) {
        exports.set(nameOf(exported), node.source ? imported(nameOf(local)) : nameOf(local));
      }
    } else if (node.type === 'ExportAllDeclaration' && node.exported) {
      exports.set(nameOf(node.exported), `${FROM}${index}`);
    } else if (node.type === 'ExportAllDeclaration') {
      const source = module.parts[Number(MARK.exec(`${node.source.value}`)?.[1])] as Resource;
      for (const name of source && !seen.has(source) ? exportsOf(source, seen).keys() : []) {
        if (name !== 'default' && !exports.has(name)) {
          exports.set(name, imported(name));
        }
      }
    }
  }
  return exports;
}

/** The names that a declaration or a pattern gives values to. */
function boundBy(node: AnyNode | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(boundBy);
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return boundBy(node.id);
    case 'ObjectPattern':
      return node.properties.flatMap(boundBy);
    case 'ArrayPattern':
      return node.elements.flatMap(boundBy);
    case 'Property':
      return boundBy(node.value);
    case 'AssignmentPattern':
    case 'AssignmentExpression':
      return boundBy(node.left);
    case 'RestElement':
    case 'UpdateExpression':
      return boundBy(node.argument);
    default:
      return [];
  }
}

/** The expressions under `node` that may change one of `names`. */
function changesIn(node: AnyNode, names: Set<string>): AnyNode[] {
  const children = Object.values(node)
    .flat()
    .filter((child): child is AnyNode => typeof child?.type === 'string');
  const isChange =
    /^(Assignment|Update)Expression$/.test(node.type) &&
    boundBy(node).some(name => names.has(name));
  return [...(isChange ? [node] : []), ...children.flatMap(child => changesIn(child, names))];
}
