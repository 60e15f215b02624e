/** Tells the forms apart in which a payload may hold a function. Nothing here runs code. */

import { parse } from 'acorn';
import type { Expression, Program } from 'acorn';
import { PayloadError } from './payload';

/** A member's code does not parse. */
export class CodeError extends PayloadError {
  constructor(
    message: string,
    readonly member: string,
    readonly source: string,
    /** Counted from 1. */
    readonly line: number
  ) {
    super(message);
  }
}

const FUNCTIONS = ['ArrowFunctionExpression', 'FunctionExpression', 'ClassExpression'];
/** `if (x) {}` would pass for a method named "if". */
const STATEMENTS = ['if', 'while', 'switch', 'with'];

/**
 * An expression for the function that `source` is, or whose body it is. Lines keep their numbers.
 */
export function onReadyExpression(source: string): string {
  return firstForm(source, 'onReady', [asFunction, asMethod, asBody]);
}

/** As `onReadyExpression`, for a member that must be a function. */
export function functionExpression(source: string, member: string): string {
  return firstForm(source, member, [asFunction, asMethod]);
}

/** Gives the expression, or nothing if `source` is something else. Throws a `Failure`. */
type Form = (source: string) => string | undefined;

interface Failure {
  message: string;
  /** An offset into the source. */
  at: number;
}

function firstForm(source: string, member: string, forms: Form[]): string {
  let furthest: Failure = { message: '', at: -1 };
  let parsed = false;
  for (const form of forms) {
    try {
      const expression = form(source);
      if (expression !== undefined) {
        return expression;
      }
      parsed = true;
    } catch (error) {
      const failure = error as Failure;
      furthest = failure.at >= furthest.at ? failure : furthest;
    }
  }
  if (parsed && !forms.includes(asBody)) {
    throw new PayloadError(`"${member}" must be the source of a function.`);
  }
  const atEnd = source.slice(furthest.at).trim() === '';
  const before = atEnd ? source.trimEnd() : source.slice(0, furthest.at);
  const message = `SyntaxError: ${atEnd ? 'Unexpected end of input' : furthest.message}`;
  throw new CodeError(message, member, source, before.split('\n').length);
}

/** The one expression that `before + source + after` is. */
function expressionOf(before: string, source: string, after: string): Expression | undefined {
  let program: Program;
  try {
    program = parse(`${before}${source}\n${after}`, { ecmaVersion: 'latest' });
  } catch (error) {
    const { message, pos = before.length } = error as Error & { pos?: number };
    const at = Math.max(pos - before.length, 0);
    throw { message: message.replace(/ \(\d+:\d+\)$/, ''), at } satisfies Failure;
  }
  const [statement, ...rest] = program.body;
  return statement?.type === 'ExpressionStatement' && rest.length === 0
    ? statement.expression
    : undefined;
}

function asFunction(source: string): string | undefined {
  const bare = withoutSemicolon(source);
  const node = expressionOf('(', bare, ')');
  return node && FUNCTIONS.includes(node.type) ? `(${bare}\n)` : undefined;
}

/** Drops the `;` that may close a function's source, also when comments follow it. */
function withoutSemicolon(source: string): string {
  const at = source.lastIndexOf(';');
  const isBlank = (text: string) => {
    try {
      return parse(text, { ecmaVersion: 'latest' }).body.length === 0;
    } catch {
      return false;
    }
  };
  return at >= 0 && isBlank(source.slice(at + 1)) ? source.slice(0, at) : source;
}

function asMethod(source: string): string | undefined {
  const node = expressionOf('({', source, '})');
  const [property, ...rest] = node?.type === 'ObjectExpression' ? node.properties : [];
  const isMethod =
    property?.type === 'Property' &&
    property.method &&
    !property.computed &&
    rest.length === 0 &&
    !(property.key.type === 'Identifier' && STATEMENTS.includes(property.key.name));
  return isMethod ? `Object.values({${source}\n})[0]` : undefined;
}

function asBody(source: string): string {
  const before = '(async function () {';
  const node = expressionOf(before, source, '})');
  if (node?.type !== 'FunctionExpression') {
    throw { message: 'Unbalanced braces', at: source.indexOf('}') } satisfies Failure;
  }
  return `${before}${source}\n})`;
}
