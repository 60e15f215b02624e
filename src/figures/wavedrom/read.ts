import { parseExpressionAt, tokTypes, tokenizer } from 'acorn';
import JSON5 from 'json5';
import { OutputError, problemOf } from '../../browser/problem';
import { isRecord } from '../../format/members';
import { runProgram } from './program';

export type WaveJson = Record<string, unknown>;

export const ROOTS = ['signal', 'assign', 'reg'];

export function mistake(message: string, source: string, line: number, hint?: string): OutputError {
  return new OutputError(message, { hint, excerpt: { label: 'WaveDrom', source, line } });
}

/** The first line that has `text`, or else the first of all. */
export function lineOf(text: string, source: string): number {
  return source.slice(0, Math.max(source.indexOf(text), 0)).split('\n').length;
}

/** WaveJSON from JSON5 or, if it is `trusted`, from a JavaScript expression. */
export async function readWaveJson(source: string, trusted: boolean): Promise<WaveJson> {
  const value = await evaluate(source, trusted);
  const root = isRecord(value) ? ROOTS.find(name => value[name]) : undefined;
  if (!isRecord(value) || !root) {
    const hint = 'For example: { signal: [{ name: "clk", wave: "p..." }] }';
    throw mistake('WaveJSON needs a "signal", "reg" or "assign" list.', source, 1, hint);
  }
  const list = value[root];
  if (!Array.isArray(list) || list.length === 0) {
    throw mistake(`"${root}" must be a list with something in it.`, source, lineOf(root, source));
  }
  return value;
}

async function evaluate(source: string, trusted: boolean): Promise<unknown> {
  const text = source.replace(/;\s*$/, '');
  let syntaxError: unknown;
  try {
    return JSON5.parse(text);
  } catch (error) {
    syntaxError = error;
  }
  const reported = isRecord(syntaxError) ? Number(syntaxError.lineNumber) : 1;
  const line = Math.min(reported || 1, source.split('\n').length);
  if (!isExpression(text)) {
    const reason = problemOf(syntaxError).message.replace(/^JSON5: | at \d+:\d+$/g, '');
    throw mistake(`WaveDrom cannot parse line ${line}: ${reason}.`, source, line);
  }
  if (!trusted) {
    const hint = 'Run it from a code cell of a trusted notebook, or write it as plain JSON5.';
    throw mistake('This WaveJSON is a program, which runs only when trusted.', source, line, hint);
  }
  return runProgram(text).catch(error => {
    const where = isRecord(error) && typeof error.lineno === 'number' ? error.lineno : line;
    const reason = isRecord(error) ? error.message : error;
    throw mistake(`This WaveJSON program failed: ${reason}`, source, where || line);
  });
}

function isExpression(text: string): boolean {
  const options = { ecmaVersion: 'latest', preserveParens: true } as const;
  try {
    const { end } = parseExpressionAt(text, 0, options);
    return tokenizer(text.slice(end), options).getToken().type === tokTypes.eof;
  } catch {
    return false;
  }
}
