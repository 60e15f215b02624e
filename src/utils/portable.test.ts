import { build } from 'esbuild';
import vm from 'node:vm';
import { expect, test } from 'vitest';
import { agg, array, chain } from '.';

const { outputFiles } = await build({
  entryPoints: [new URL('../libraries/utils.asset.ts', import.meta.url).pathname],
  bundle: true,
  minify: true,
  write: false
});
const browser = vm.createContext();
vm.runInContext(outputFiles[0].text, browser);
vm.runInContext('utils.array.size = null; utils = null;', browser);

function sent(fn) {
  expect(fn[Symbol.for('htmlscript.script')]).toBe('utils');
  return vm.runInContext(`(${fn.toString()})`, browser);
}

function outcome(fn, ...args) {
  return (async () => JSON.stringify(await fn(...args)))().catch(error => error.message);
}

const { PeekableArrayIterator, ...functions } = array;

test.each(Object.entries({ chain, ...agg, ...functions }))(
  '%s is the same in the browser, even when `utils` is reassigned',
  async (_name, helper) => {
    for (const args of [[[3, 1, 2]], [2, 1], [[[1, 2]], 1]]) {
      expect(await outcome(sent(helper), ...args)).toBe(await outcome(helper, ...args));
    }
  }
);

test('the iterator class can be constructed', () => {
  expect([...new (sent(PeekableArrayIterator))([1, 2])]).toEqual([1, 2]);
});

test('functions that helpers return take their arguments along', () => {
  const rows = [{ v: 1 }, { v: 3 }, { v: 2 }];
  expect(rows.toSorted(sent(array.createSort('-v')))[0]).toEqual({ v: 3 });
  expect(sent(agg.defer(agg.sum, row => 2 * row.v))(rows)).toBe(12);
  expect([...sent(agg.defer(agg.notIn, 'v', new Set([1, 2])))(rows)]).toEqual([3]);
  const args = [undefined, NaN, 1n, { a: ['"\n'] }];
  expect(sent(array.delayedFn((...all) => all, ...args))()).toEqual(args);
  expect(() => sent(array.delayedFn(x => x, new Map()))).toThrow('array.delayedFn: an argument');
});
