/** Tells the output's `resolve` and the browser's `fetch` from all else that has those names. */

import { analyze } from 'eslint-scope';
import type { Function as FunctionNode, Node, Program } from 'estree';

const GLOBAL_OBJECTS = ['window', 'self', 'globalThis'];

/**
 * Gives a function from an expression to the global, or the member of the context, that it is.
 * `entry` is the function that is called with the context.
 */
export function bindingsOf(program: Program, entry?: FunctionNode) {
  const options = { ecmaVersion: 2022, sourceType: 'module', ignoreEval: true } as const;
  const { scopes } = analyze(program, { ...options, fallback: 'iteration' });
  const definitions = new Map(
    scopes.flatMap(scope =>
      scope.references.map(({ identifier, resolved }) => [identifier as Node, resolved?.defs[0]])
    )
  );
  const [first] = entry?.params ?? [];
  const context = first?.type === 'AssignmentPattern' ? first.left : first;
  const isContext = (node?: Node | null) =>
    context !== undefined && node != null && definitions.get(node)?.name === context;

  return function nameOf(node: Node): string | undefined {
    if (node.type === 'MemberExpression') {
      const { object } = node;
      const isGlobal =
        object.type === 'Identifier' && GLOBAL_OBJECTS.includes(nameOf(object) ?? '');
      return isGlobal || isContext(object) ? keyOf(node.property, node.computed) : undefined;
    }
    if (node.type !== 'Identifier') {
      return undefined;
    }
    const definition = definitions.get(node);
    if (!definition) {
      return node.name;
    }
    const declarator = definition.node as Node;
    const isTaken = declarator.type === 'VariableDeclarator' && isContext(declarator.init);
    return keyIn(isTaken ? declarator.id : context, definition.name);
  };
}

export function keyOf(key: Node, computed: boolean): string | undefined {
  return !computed && key.type === 'Identifier' ? key.name : literalOf(key);
}

export function literalOf(node?: Node | null): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) {
    return node.quasis[0]?.value.cooked ?? undefined;
  }
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The key from which `pattern` takes `variable`. */
function keyIn(pattern: Node | undefined, variable: Node): string | undefined {
  const properties = pattern?.type === 'ObjectPattern' ? pattern.properties : [];
  const found = properties.find(each => each.type === 'Property' && each.value === variable);
  return found?.type === 'Property' ? keyOf(found.key, found.computed) : undefined;
}
