/** Turns the functions of a payload into expressions that a guest can run. */

import { OutputError } from '../../browser/problem';
import { CodeError, functionExpression, onReadyExpression } from '../../format/functions';
import type { ScriptPayload } from '../../format/payload';
import type { Plan, UserFunction } from '../guest/protocol';

export type Functions = Pick<Plan, 'onReady' | 'utilityFunctions'>;

export async function readFunctions(payload: ScriptPayload, uuid: string): Promise<Functions> {
  const functions: Functions = { utilityFunctions: [] };
  if (payload.onReady !== undefined) {
    functions.onReady = await readFunction(payload.onReady, 'onReady', onReadyExpression, uuid);
  }
  for (const [name, source] of Object.entries(payload.utilityFunctions)) {
    const member = `utilityFunctions.${name}`;
    const read = await readFunction(source, member, functionExpression, uuid);
    functions.utilityFunctions.push([name, read]);
  }
  return functions;
}

async function readFunction(
  source: string,
  member: string,
  read: (source: string, member: string) => string,
  uuid: string
): Promise<UserFunction> {
  let expression: string;
  try {
    expression = read(source, member);
  } catch (error) {
    throw error instanceof CodeError
      ? new OutputError(error.message, { excerpt: { label: member, source, line: error.line } })
      : error;
  }
  if (/\bimport\s*\(/.test(source)) {
    const { hookImports } = await import('./imports');
    expression = await hookImports(expression, uuid);
  }
  return { member, source, expression };
}
