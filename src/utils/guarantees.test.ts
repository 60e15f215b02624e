import fc from 'fast-check';
import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import { agg, aggregate, array, chain } from '.';

const add = (a, b) => a + b;
const OTHER_AGGREGATES = ['coalesce', 'defer', 'deferCollection', 'percentile', 'topValues'];

/** A call of each helper that takes a list, for rows `{ v }`, a matrix and lines of text. */
const CALLS = {
  ...Object.fromEntries(
    Object.keys(agg)
      .filter(name => !OTHER_AGGREGATES.includes(name))
      .map(name => [name, ({ rows }) => agg[name](rows, 'v')])
  ),
  coalesce: ({ rows }) => agg.coalesce(rows),
  percentile: ({ rows }) => agg.percentile(rows, 'v', [5, 95]),
  topValues: ({ rows }) => [agg.topValues(rows, 3, 'v'), agg.topValues(rows, 3, 'v', 'v')],
  arrayLength2d: ({ matrix }) => array.arrayLength2d(matrix),
  chainFunctions: ({ matrix }) => array.chainFunctions(add, matrix),
  asyncWaitAndChain: ({ matrix }) => array.asyncWaitAndChain(0, add, matrix),
  clone: ({ matrix }) => array.clone(matrix),
  extractFromHardSpacedTable: ({ lines }) => array.extractFromHardSpacedTable(lines, [1, 1]),
  indexify: ({ rows }) => array.indexify(rows, row => row.v === 1),
  isMultiDimensional: ({ rows }) => array.isMultiDimensional(rows),
  multiLineSubstr: ({ lines }) => array.multiLineSubstr(lines.join('\n'), 1),
  multiLineSubstring: ({ lines }) => array.multiLineSubstring(lines, 1),
  multiStepReduce: ({ rows }) => array.multiStepReduce(rows, (sum, row) => sum + row.v, 0),
  PeekableArrayIterator: ({ rows }) => [...new array.PeekableArrayIterator(rows).peek],
  peekLast: ({ rows }) => array.peekLast(rows),
  pick: ({ matrix }) => array.pick(matrix, { rows: array.arange(matrix.length), columns: [0] }),
  reshape: ({ matrix }) => array.reshape(matrix, 3),
  resize: ({ rows }) => array.resize(rows, rows.length + 1),
  transpose: ({ matrix }) => array.transpose(matrix),
  zip: ({ rows, matrix }) => array.zip(rows, matrix),
  chain: ({ rows }) =>
    chain(rows)
      .toArray()
      .chainFlatMap(row => [row.v])
      .chainReduce(add)
      .close()
};

function frozenInput(length) {
  const { freeze } = Object;
  const values = array.size(length, index => (index * 7919) % 1009);
  return {
    rows: freeze(values.map(v => freeze({ v }))),
    matrix: freeze(values.map(v => freeze([v, 1]))),
    lines: freeze(values.map(String))
  };
}

describe('a million frozen rows', () => {
  const input = frozenInput(1e6);
  // These share their loop with a helper that stays.
  const twins = /^(percentile_|m(in|ax)$|distinct|countMap|duplicates|async|multiLineSubstring)/;
  const names = Object.keys(CALLS).filter(name => !twins.test(name));

  test.each(names)('%s', async name => {
    expect(await CALLS[name](input)).toBeDefined();
  });

  test('the results are right', () => {
    const numbers = array.arange(1e6, 1e6, -1);
    expect(agg.extent(numbers)).toEqual({ min: 1, max: 1e6 });
    expect(agg.sum(numbers)).toBe(500_000_500_000);
    expect(agg.avgMedian(numbers)).toBe(500_000.5);
    expect(agg.percentile(numbers, null, 99.9999)).toBe(999_999);
    expect(agg.distinct([numbers])).toBe(1e6);
    const rows = array.applyArrayValues(
      array.size(1e6, () => ({})),
      'v',
      numbers
    );
    expect(rows.at(-1)).toEqual({ v: 1 });
  });
});

test.each(Object.keys(CALLS))('%s reads each row a bounded number of times', async name => {
  const input = frozenInput(2000);
  let reads = 0;
  const counted = list => new Proxy([...list], { get: (target, key) => (reads++, target[key]) });
  await CALLS[name]({
    rows: counted(input.rows),
    matrix: counted(input.matrix),
    lines: counted(input.lines)
  });
  expect(reads).toBeGreaterThan(0);
  expect(reads).toBeLessThan(2000 * 12);
});

test('percentile is the nearest rank, worked out in whole numbers', () => {
  const values = fc.array(fc.integer(), { minLength: 1, maxLength: 1500, size: 'max' });
  const property = fc.property(values, fc.integer({ min: 1, max: 99 }), (list, pct) => {
    const expected = list.toSorted((a, b) => a - b)[Math.ceil((pct * list.length) / 100) - 1];
    expect(agg.percentile(list, null, [pct, pct / 100])).toEqual([expected, expected]);
  });
  fc.assert(property, { seed: 7 });
});

describe.each(['__proto__', 'constructor', 'toString', 'valueOf'])('the key %s', key => {
  const row = value => JSON.parse(`{ "${key}": ${JSON.stringify(value)} }`);

  test('is data', () => {
    expect(Object.entries(agg.count([key, key]))).toEqual([[key, 2]]);
    expect(Object.entries(agg.coalesce([{}, row({ x: 1 })]))).toEqual([[key, { x: 1 }]]);
    expect(agg.property([row(1), {}], key)).toEqual([1, undefined]);
    expect(array.pickColumns([row(1), {}], key)).toEqual([[1], [undefined]]);
    expect(agg.topValues([{}, row(1), row(2)], 2, key, `-${key}`)).toEqual([2, 1]);
  });

  test('pollutes nothing', () => {
    const [target] = array.applyArrayValues([{}], `${key}.prototype.polluted`, 1);
    expect(Object.entries(target)).toEqual([[key, { prototype: { polluted: 1 } }]]);
    const list = array.applyArrayValue([], key, { polluted: 1 });
    array.applyArrayValue([], `${key}.polluted`, 1);
    array.applyArrayValue([], 'map.polluted', 1);
    for (const shared of [{}, [], list, target, Object, Array, [].map, [].toString]) {
      expect(shared.polluted).toBeUndefined();
    }
  });
});

describe('a wrong argument names the function', () => {
  const TAKE_ANYTHING = ['SORT_ASCENDING', 'SORT_DESCENDING', 'clone', 'isMultiDimensional'];
  const helpers = Object.entries({ ...aggregate, ...array }).filter(
    ([name]) => !TAKE_ANYTHING.includes(name)
  );

  test.each(helpers)('%s', async (name, helper) => {
    const call = async () => (name === 'PeekableArrayIterator' ? new helper(true) : helper(true));
    await expect(call).rejects.toThrow(new RegExp(`^[^:]*${name}[^:]*: .+ must be .+, but is`));
  });

  const steps = 'chain chainMap chainFlatMap chainFilter chainReduce chainForEach execute debug';
  test.each([...steps.split(' '), 'errorHandler', 'close'])('%s', name => {
    expect(() => chain([1])[name](5)).toThrow(`${name}: its argument must be a function`);
  });

  const loop = [];
  loop.push(loop);
  test.each([
    [() => agg.sum([1], {}), 'aggregate.sum: the accessor must be'],
    [() => agg.sum([1, 'n/a']), 'aggregate.sum: each value must be a number, but is "n/a".'],
    [() => agg.avgMean([{ v: 1 }]), 'aggregate.avgMean: each value must be a number'],
    [() => agg.avgMedian([[]]), 'aggregate.avgMedian: each value must be a number'],
    [() => agg.unique([1], null, 'day'), 'aggregate.unique: the uniquifier must be a function'],
    [() => agg.percentile([1], null, 101), 'aggregate.percentile: pct must be a number from 0'],
    [() => agg.percentile([1], 50), 'aggregate.percentile: pct must be'],
    [() => agg.topValues([1], 'v'), 'aggregate.topValues: the number of values must be'],
    [() => agg.notIn([1], null, 1), 'aggregate.notIn: superset must be'],
    [() => agg.coalesce([1]), 'aggregate.coalesce: each row must be'],
    [() => agg.count([loop]), 'aggregate.count: a value has no JSON form'],
    [() => array.size(-1), 'array.size: length must be a whole number'],
    [() => array.reshape([1], 0), 'array.reshape: the number of columns must be'],
    [() => array.zip([1]), 'array.zip: argument 2 must be'],
    [() => array.pick([[1]], [0]), 'array.pick (extract): options must be'],
    [() => array.pickRows([[1]], {}), 'array.pickRows: each index must be'],
    [() => array.multiLineSubstr([1], 0), 'array.multiLineSubstr: each line must be a string'],
    [() => array.applyArrayValue([1], '[0].a', 1), 'array.applyArrayValue: the value that holds'],
    [() => chain(1).chainMap(String), "chainMap: the chain's value must be an array"],
    [() => chain(1).chainForEach(String), "chainForEach: the chain's value must be"],
    [() => chain(null).toArray(), "toArray: the chain's value must be iterable"],
    [() => chain([]).chainReduce(add), 'chainReduce: an empty array needs an initial value.']
  ])('%s', (call, message) => expect(call).toThrow(message));
});

test("values from a kernel's own realm are understood", () => {
  const dates = vm.runInNewContext('[new Date(2), new Date(NaN), new Date(0)]');
  expect(Number(agg.min(dates))).toBe(0);
  expect(agg.avgMedian(dates)).toEqual(new Date(1));
  expect(agg.count(dates)).toMatchObject({ '1970-01-01T00:00:00.000Z': 1, 'Invalid Date': 1 });
});
