/** What modules export, and where each export is declared. */

import { parse, type AnyNode, type Identifier, type Literal, type Program } from 'acorn';
import { once } from '../../../format/tasks';
import { HOOKS, type Resource } from '../../guest/protocol';

/** Stands in a module's code for the part with that index. */
export const MARK = /htmlscript-part-(\d+)/;
/** Names for a default export that has none, and for the module that a statement exports from. */
export const [DEFAULT, FROM] = [`${HOOKS}Default`, `${HOOKS}From`];

interface Export {
  /** An expression for it inside the module. */
  local: string;
  origin: { module: Resource; name: string; isHoisted?: boolean };
}

let graphs = 0;

export class Graph {
  readonly #id = ++graphs;
  readonly #parsed = new Map<Resource, { code: string; program: Program }>();
  readonly #exports = new Map<Resource, Map<string, Export>>();

  /** An expression, in any module, for the object through which an export's value passes. */
  cell(module: Resource, name: string): string {
    const key = `${this.#id} ${[...this.#parsed.keys()].indexOf(module)} ${name}`;
    return `((globalThis.${HOOKS}Cells ??= {})[${JSON.stringify(key)}] ??= { listeners: [] })`;
  }

  parsed(module: Resource): { code: string; program: Program } {
    return once(this.#parsed, module, () => {
      const code = module.parts
        .map((part, index) => (typeof part === 'string' ? part : `htmlscript-part-${index}`))
        .join('');
      return { code, program: programOf(code) };
    });
  }

  exportsOf(module: Resource): Map<string, Export> {
    return once(this.#exports, module, () => this.#read(module, new Set()));
  }

  #read(module: Resource, open: Set<Resource>): Map<string, Export> {
    const { body } = this.parsed(module).program;
    const exports = new Map<string, Export>();
    const inner = new Map<Literal, Map<string, Export>>();
    const exportsAt = (source: Literal) => {
      const other = module.parts[Number(MARK.exec(`${source.value}`)?.[1])] as Resource | undefined;
      if (!inner.has(source) && other?.type === 'module' && !open.has(other)) {
        inner.set(source, this.#read(other, new Set([...open, module])));
      }
      return inner.get(source) ?? new Map<string, Export>();
    };
    const functions = new Set(
      body
        .map(node => ('declaration' in node && node.declaration) || node)
        .flatMap(node => (node.type === 'FunctionDeclaration' ? [node.id?.name ?? DEFAULT] : []))
    );
    const imports = new Map<string, [source: Literal, name: string]>();
    for (const node of body.filter(node => node.type === 'ImportDeclaration')) {
      for (const one of node.specifiers.filter(one => one.type !== 'ImportNamespaceSpecifier')) {
        const name = one.type === 'ImportSpecifier' ? nameOf(one.imported) : 'default';
        imports.set(one.local.name, [node.source, name]);
      }
    }
    const add = (name: string, local: string, from = imports.get(local)) => {
      const origin = from && exportsAt(from[0]).get(from[1])?.origin;
      exports.set(name, {
        local,
        origin: origin ?? { module, name, isHoisted: functions.has(local) }
      });
    };

    for (const [index, node] of body.entries()) {
      const addFrom = (name: string, source: Literal, theirs: string) =>
        add(name, `${FROM}${index}[${JSON.stringify(theirs)}]`, [source, theirs]);
      if (node.type === 'ExportDefaultDeclaration') {
        const isNamed = /Declaration$/.test(node.declaration.type);
        add('default', (isNamed ? boundBy(node.declaration)[0] : undefined) ?? DEFAULT);
      } else if (node.type === 'ExportNamedDeclaration') {
        boundBy(node.declaration).forEach(name => add(name, name));
        for (const { exported, local } of node.specifiers) {
          if (node.source) {
            addFrom(nameOf(exported), node.source, nameOf(local));
          } else {
            add(nameOf(exported), nameOf(local));
          }
        }
      } else if (node.type === 'ExportAllDeclaration' && node.exported) {
        add(nameOf(node.exported), `${FROM}${index}`);
      } else if (node.type === 'ExportAllDeclaration') {
        [...exportsAt(node.source).keys()]
          .filter(name => name !== 'default' && !exports.has(name))
          .forEach(name => addFrom(name, node.source, name));
      }
    }
    return exports;
  }
}

function programOf(code: string): Program {
  const options = { ecmaVersion: 'latest', sourceType: 'module' } as const;
  try {
    return parse(code, options);
  } catch {
    // The browser has a better message for the syntax error.
    return parse('', options);
  }
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : `${node.value}`;
}

/** The names that a declaration or a pattern gives values to. */
export function boundBy(node: AnyNode | null | undefined): string[] {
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
