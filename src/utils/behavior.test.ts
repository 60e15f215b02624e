// What the release of jupyter-ijavascript-utils lacks, and so cannot be compared with.
import fc from 'fast-check';
import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import * as utils from '.';

const { agg, array, chain } = utils;
const add = (a, b) => a + b;

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('coalesce keeps 0, false and empty text', () => {
  const rows = [{ a: null, b: 0, c: false, d: '' }, null, { a: 1, b: 2, c: true, d: 'x', e: null }];
  expect(agg.coalesce(rows)).toStrictEqual({ a: 1, b: 0, c: false, d: '' });
  const larger = (value, current) => value && (!current || value > current);
  expect(agg.coalesce([{ v: null }, { v: 23 }, { v: 99 }, { v: 2 }], larger)).toEqual({ v: 99 });
});

test('first stops at the first value', () => {
  const read = vi.fn(x => x);
  expect(agg.first([null, 0, 1], read)).toBe(0);
  expect(read).toHaveBeenCalledTimes(2);
});

test('sets, typed arrays, generators and getters are read', () => {
  class Row {
    get v() {
      return 2;
    }
  }
  expect(agg.sum(new Float64Array([1, 2]))).toBe(3);
  expect(agg.extent(new Set([2, 1]).values())).toEqual({ min: 1, max: 2 });
  expect(agg.sum([new Row(), null], 'v')).toBe(2);
  expect(agg.avgMean(['2', '', ' ', 4n])).toBe(3);
});

test('zip undoes transpose, at once or list by list', () => {
  const rows = fc.array(fc.tuple(fc.nat(), fc.string(), fc.boolean()), { minLength: 1 });
  const property = fc.property(rows, matrix => {
    const [a, b, c] = array.transpose(matrix);
    expect(array.zip(a, b, [...c, true])).toEqual(matrix);
    expect(array.zip(array.zip(a, b), c)).toEqual(matrix);
  });
  fc.assert(property, { seed: 7 });
  expect(array.zip([], [1])).toEqual([]);
});

test('a fixed-width table gives back its cells', () => {
  const cell = fc.stringMatching(/^[a-z]{1,3}$/);
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1 });
  const property = fc.property(rows, fc.constantFrom('\n', '\r\n'), (matrix, newline) => {
    const cells = matrix.map(([a, b]) => [a.padStart(4), b.padStart(5)]);
    const text = ['', ...cells.map(row => row.join('')), '  '].join(newline);
    const [left, right] = array.transpose(cells);
    expect(array.extractFromHardSpacedTable(text, [4, 5])).toEqual([left, right]);
    expect(array.multiLineSubstr(text, 4, 5)).toEqual(right);
    expect(array.multiLineSubstr(text, -5)).toEqual(right);
    expect(array.multiLineSubstring(text, 0, 4)).toEqual(left);
  });
  fc.assert(property, { seed: 7 });
});

test('multiStepReduce starts with the initial value, or else the first item', () => {
  expect(array.multiStepReduce([], add, 0)).toEqual([0]);
  expect(array.multiStepReduce([1, 2, 3], add)).toEqual([1, 3, 6]);
});

test('peeking does not move the iterator', () => {
  const items = new array.PeekableArrayIterator([1, 2, 3]);
  expect(items.next()).toEqual({ done: false, value: 1 });
  expect([...items.peek]).toEqual([2, 3]);
  expect([...items]).toEqual([2, 3]);
  expect(items.peek.next().done).toBe(true);
});

test('peek moves on until the next call of next', () => {
  const items = new array.PeekableArrayIterator([1, 2, 3, 4]);
  items.next();
  expect([items.peek.next().value, items.peek.next().value]).toEqual([2, 3]);
  expect(items.peekItr()).toBe(items.peek);
  expect([items.next().value, ...items.peekItr()]).toEqual([2, 3, 4]);
});

test('the last line keeps its spaces, and a string stands for its width', () => {
  expect(array.multiLineSubstr('ab \ncd ', 0)).toEqual(['ab ', 'cd ']);
  expect(array.multiLineSubstring('\nab \r\ncd \r\n', 1)).toEqual(['b ', 'd ']);
  expect(array.multiLineSubstr(' \n', 0)).toEqual([]);
  expect(array.extractFromHardSpacedTable('1  Oslo ', ['id ', 5])).toEqual([['1  '], ['Oslo ']]);
});

test('unique and distinct look into sets as they do into arrays', () => {
  const sets = [new Set([1, 2]), new Set([2, 3])];
  expect([agg.unique(sets), agg.distinct([...sets, [3, 4], 5])]).toEqual([[1, 2, 3], 5]);
  expect(agg.unique(sets, null, set => set.size)).toEqual([2]);
});

test('empty lists and lone arrays get no special treatment', () => {
  expect([array.zip([], [1]), array.resize([], 2)]).toStrictEqual([[], [undefined, undefined]]);
  expect(array.delayedFn((...args) => args, [1, 2])()).toEqual([[1, 2]]);
  expect(
    agg.coalesce([
      [null, 2],
      [1, 3]
    ])
  ).toEqual({ 0: 1, 1: 2 });
});

test('calls run one at a time, with pauses only between them', async () => {
  vi.useFakeTimers({ now: 0 });
  const slow = () => new Promise(resolve => setTimeout(resolve, 10, Date.now()));
  const results = Promise.all([
    array.chainFunctions(slow, [[], [], []]),
    array.asyncWaitAndChain(3, slow, [[], [], []])
  ]);
  await vi.runAllTimersAsync();
  expect(await results).toEqual([
    [0, 10, 20],
    [0, 3010, 6020]
  ]);
  expect(Date.now()).toBe(6030);
});

test.each([array.chainFunctions, array.asyncWaitAndChain.bind(null, 0)])(
  'a rejection ends the calls (%#)',
  async run => {
    const fn = vi.fn(async x => (x === 2 ? Promise.reject(new Error('two')) : x));
    await expect(run(fn, [[1], [2], [3]])).rejects.toThrow('two');
    expect(fn).toHaveBeenCalledTimes(2);
  }
);

test.each(['execute', 'debug', 'chainForEach', 'close'])('errors in %s reach the handler', name => {
  const handler = vi.fn();
  const start = chain(['{']).errorHandler(handler).clone();
  expect(() => start[name](JSON.parse)).toThrow(SyntaxError);
  expect(handler).toHaveBeenCalledExactlyOnceWith(expect.any(SyntaxError));
});

test('debug logs the value', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  expect(chain(2).debug().close()).toBe(2);
  expect(log).toHaveBeenCalledExactlyOnceWith(2);
});

const page = fs.readFileSync(new URL('../../docs/utils.md', import.meta.url), 'utf8');

test('the reference page names every helper', () => {
  const steps = Object.getOwnPropertyNames(Object.getPrototypeOf(chain(1)));
  const names = [...Object.keys(agg), ...Object.keys(array), ...steps].filter(
    name => !['constructor', 'toJSON', 'toString'].includes(name)
  );
  expect(names.filter(name => !new RegExp(`\`(new )?${name}[(\`]`).test(page))).toEqual([]);
});

test('the examples on the reference page give what they say', () => {
  const rows = /^const rows = [^;]+;/m.exec(page)[0];
  const examples = [...page.matchAll(/^([a-z].*(?:\n[ \])].*)*);\s+\/\/ → (.+)$/gm)];
  const evaluate = code =>
    new Function('{ agg, array, chain }', `${rows} return (${code});`)(utils);
  expect(examples.length).toBe(page.split('→').length - 1);
  for (const [, code, result] of examples) {
    expect(evaluate(code), code).toEqual(evaluate(result));
  }
});
