import { checkFunction, checkList, wrong } from '../check';
import { portableResult } from '../portable';

/** A function that calls `fn(...args)`. */
export function delayedFn<Args extends unknown[], Result>(
  fn: (...args: Args) => Result,
  ...args: Args
): () => Result {
  checkFunction('array.delayedFn', 'the first argument', fn);
  return portableResult('array.delayedFn', [fn, ...args], () => fn(...args));
}

async function callInTurn<Args extends unknown[], Result>(
  name: string,
  fn: (...args: Args) => Result,
  rows: Iterable<Readonly<Args>>,
  seconds: number
): Promise<Awaited<Result>[]> {
  checkFunction(name, 'fn', fn);
  const calls = [...checkList(name, 'rows', rows)];
  for (const args of calls) {
    if (!Array.isArray(args)) {
      throw wrong(name, 'each row', 'an array of arguments', args);
    }
  }
  const results: Awaited<Result>[] = [];
  for (const args of calls) {
    if (seconds > 0 && results.length > 0) {
      await new Promise(resolve => setTimeout(resolve, seconds * 1000));
    }
    results.push(await fn(...(args as Args)));
  }
  return results;
}

/** Awaits `fn(...row)` for one row after another. The first failure rejects the result. */
export function chainFunctions<Args extends unknown[], Result>(
  fn: (...args: Args) => Result,
  rows: Iterable<Readonly<NoInfer<Args>>>
): Promise<Awaited<Result>[]> {
  return callInTurn('array.chainFunctions', fn, rows, 0);
}

/** `setTimeout` fires at once for anything longer. */
const LONGEST_WAIT = Math.floor(2 ** 31 / 1000);

/** As `chainFunctions`, with a pause of `seconds` between calls. */
export async function asyncWaitAndChain<Args extends unknown[], Result>(
  seconds: number,
  fn: (...args: Args) => Result,
  rows: Iterable<Readonly<NoInfer<Args>>>
): Promise<Awaited<Result>[]> {
  const name = 'array.asyncWaitAndChain';
  if (!Number.isFinite(seconds) || seconds < 0 || seconds > LONGEST_WAIT) {
    throw wrong(name, 'seconds', `a number from 0 to ${LONGEST_WAIT}`, seconds);
  }
  return callInTurn(name, fn, rows, seconds);
}
