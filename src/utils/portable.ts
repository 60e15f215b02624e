// An emitter sends a function to the browser as its `toString()`. A helper's own source would
// arrive without the module around it, so its `toString()` is a call to the browser's copy.
import { isKind, isObject, wrong } from './check';

/** Names the symbol under which the browser keeps its copy, safe from code that sets `utils`. */
export const BROWSER_COPY = 'htmlscript.utils';

/** Tells an emitter which bundled script a function needs. */
const SCRIPT = Symbol.for('htmlscript.script');

const COPY = `globalThis[Symbol.for('${BROWSER_COPY}')]`;

function forward<F extends object>(fn: F, call: () => string): F {
  return Object.defineProperties(fn, {
    [SCRIPT]: { value: 'utils' },
    toString: { value: () => `function (...args) { return ${call()}(...args); }` }
  });
}

/** Makes a helper work in `utilityFunctions`. `name` is its path under `utils`. */
export function portable(name: string, fn: object): void {
  // An alias is the same function again.
  if (!(SCRIPT in fn)) {
    const isClass = Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable === false;
    forward(fn, () => `${isClass ? 'new ' : ''}${COPY}.${name}`);
  }
}

function source(name: string, value: unknown): string {
  const list = (items: Iterable<unknown>) => `[${Array.from(items, item => source(name, item))}]`;
  if (typeof value === 'string') {
    return JSON.stringify(value);
  }
  if (typeof value === 'bigint') {
    return `${value}n`;
  }
  if (!isObject(value) && typeof value !== 'symbol') {
    return String(value);
  }
  if (Array.isArray(value)) {
    return list(value);
  }
  if (isKind(value, 'Set')) {
    return `new Set(${list(value as unknown as Set<unknown>)})`;
  }
  if (isKind(value, 'Object')) {
    return `Object.fromEntries(${list(Object.entries(value))})`;
  }
  throw wrong(name, 'an argument sent to the browser', 'plain data, a Set or a function', value);
}

/** Makes `fn`, which the helper `name` returned for `args`, work in `utilityFunctions`. */
export function portableResult<F extends object>(name: string, args: unknown[], fn: F): F {
  return forward(fn, () => `${COPY}.${name}(...${source(name, args)})`);
}
