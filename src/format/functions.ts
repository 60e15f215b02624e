/**
 * Tells the forms apart in which a payload may hold a function. Nothing here runs code. It asks only
 * whether code parses, so that a browser's own parser can answer.
 */

import { PayloadError } from './payload';
import { mistakeIn, parses } from './syntax';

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

type Wrapping = [before: string, after: string];

const EXPRESSION: Wrapping = ['(', '\n)'];
const METHOD: Wrapping = ['({', '\n})'];
const BODY: Wrapping = ['(async function () {', '\n})'];

const BLANK = /\s+|\/\/.*|\/\*[^]*?\*\//.source;
const LEADING = new RegExp(`^(?:${BLANK})*`);
const NAME = /[\p{ID_Continue}$]+/u.source;
/** `if (x) {}` would pass for a method named "if". */
const METHOD_NAME = new RegExp(`^(?!(if|while|switch|with)\\b)${NAME}|^"[^"]*"|^'[^']*'`, 'u');

/**
 * An expression for the function that `source` is, or whose body it is. Lines keep their numbers.
 */
export function onReadyExpression(source: string): string {
  return asFunction(source) ?? asMethod(source) ?? asBody(source) ?? fail(source, 'onReady', BODY);
}

/** As `onReadyExpression`, for a member that must be a function. */
export function functionExpression(source: string, member: string): string {
  return asFunction(source) ?? asMethod(source) ?? fail(source, member);
}

function wrapped([before, after]: Wrapping, source: string): string {
  return before + source + after;
}

/** Reports the mistake of the form that reads furthest. */
function fail(source: string, member: string, ...more: Wrapping[]): never {
  let furthest = { message: '', at: -1 };
  for (const form of [EXPRESSION, METHOD, ...more]) {
    const code = wrapped(form, form === EXPRESSION ? withoutSemicolon(source) : source);
    if (!parses(code)) {
      const { message, at } = mistakeIn(code);
      const inSource = Math.max(at - form[0].length, 0);
      furthest = inSource >= furthest.at ? { message, at: inSource } : furthest;
    } else if (form === BODY) {
      furthest = { message: 'Unbalanced braces', at: source.indexOf('}') };
    } else if (more.length === 0) {
      throw new PayloadError(`"${member}" must be the source of a function.`);
    }
  }
  const atEnd = source.slice(furthest.at).trim() === '';
  const before = atEnd ? source.trimEnd() : source.slice(0, furthest.at);
  const message = `SyntaxError: ${atEnd ? 'Unexpected end of input' : furthest.message}`;
  throw new CodeError(message, member, source, before.split('\n').length);
}

/** Without the space and comments that lead. */
function trimmed(code: string): string {
  return code.replace(LEADING, '');
}

/** What stands before each `mark`, and after it. */
function splits(code: string, mark: RegExp): [string, string][] {
  return [...code.matchAll(mark)].map(({ 0: found, index }) => [
    code.slice(0, index),
    code.slice(index + found.length)
  ]);
}

/** What stands before each `mark` that only comments follow. It may be in a comment itself. */
function beforeLast(code: string, mark: RegExp): string[] {
  return splits(code, mark).flatMap(([before, after]) => (trimmed(after) ? [] : [before]));
}

/** Drops the `;` that may close a function's source, also when comments follow it. */
function withoutSemicolon(source: string): string {
  return beforeLast(source, /;/g)[0] ?? source;
}

function asFunction(source: string): string | undefined {
  const bare = [source, ...beforeLast(source, /;/g)].find(isFunction);
  return bare && wrapped(EXPRESSION, bare);
}

function isFunction(source: string): boolean {
  const code = trimmed(source);
  // A key takes no comma, and what closes one kind of bracket early cannot close the other.
  if (!parses(wrapped(EXPRESSION, code)) || !parses(`({[${code}\n]:0})`)) {
    return false;
  }
  const rest = trimmed(code.replace(/^async\b(?!\s*=>)/, ''));
  if (/^(function|class)(?![\w$])/.test(rest)) {
    // No operator fits here, and no call or member ends in a brace.
    return beforeLast(code, /\}/g).some(before => parses(`for(${before}}.x of 0);`));
  }
  if (parses(`0||${code}`)) {
    return code[0] === '(' && beforeLast(code, /\)/g).some(before => isFunction(before.slice(1)));
  }
  // What cannot be an operand is an assignment or an arrow function.
  return rest[0] === '('
    ? splits(rest, /=>/g).some(([parameters]) => parses(`({m${parameters}{}})`))
    : trimmed(rest.replace(new RegExp(NAME, 'u'), '')).startsWith('=>');
}

function asMethod(source: string): string | undefined {
  const [, isAsync = '', star = '', named = ''] =
    /^(async\b(?!\s*\())?\s*(\*?)([^]*)/.exec(trimmed(source)) ?? [];
  const code = trimmed(named);
  const rest = trimmed(code.replace(METHOD_NAME, ''));
  // As a declaration, it can have no second member after it.
  const isMethod =
    METHOD_NAME.test(code) &&
    parses(wrapped(METHOD, source)) &&
    [rest, ...beforeLast(rest, /,/g)].some(one => parses(`${isAsync} function${star} f${one}`));
  return isMethod ? `Object.values${wrapped(METHOD, source)}[0]` : undefined;
}

function asBody(source: string): string | undefined {
  // Only a comma can follow a method, and none can follow a declaration.
  const isBody = parses(`async function f(){${source}\n}`) && parses(`({async f(){${source}\n}})`);
  return isBody ? wrapped(BODY, source) : undefined;
}
