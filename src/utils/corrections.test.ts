// The wrong results of jupyter-ijavascript-utils, each beside ours. docs/from-ijavascript-utils.md
// sends its readers here.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import * as ours from '.';

const require = createRequire(import.meta.url);
const [agg, array, chain] = ['aggregate', 'array', 'chain'].map(name =>
  require(`jupyter-ijavascript-utils/src/${name}`)
);

const [a1, a2] = [{ a: { b: 1 } }, { a: { b: 2 } }];
const after = (value, change) => (change(value), value);

function result(call, utils) {
  try {
    return call(utils);
  } catch {
    return 'throws';
  }
}

const CASES = [
  [
    u => u.agg.count([0.12345, 0.12346]),
    { [(0.123).toLocaleString()]: 1 },
    { 0.12345: 1, 0.12346: 1 }
  ],
  [u => u.agg.count([2024]), { [(2024).toLocaleString()]: 1 }, { 2024: 1 }],
  [u => u.agg.count([1, '1']), { 1: 1 }, { 1: 2 }],
  [u => Object.values(u.agg.count([new Date(0), new Date(0)])), [1], [2]],
  [u => u.agg.isUnique([1, undefined, 1]), true, false],
  [u => u.agg.isUnique([null, 1]), false, true],
  [u => u.agg.min([3, null, 1]), null, 1],
  [u => u.agg.max([undefined, 3]), undefined, 3],
  [u => u.agg.extent([NaN, 1, 3]), { min: NaN, max: NaN }, { min: 1, max: 3 }],
  [u => u.agg.difference([null, 1, 3]), 3, 2],
  [u => u.agg.min([], 'v'), 'throws', undefined],
  [u => u.agg.sum([1, undefined]), NaN, 1],
  [u => u.agg.avgMean([2, null, 4]), 2, 3],
  [u => u.agg.avgMedian([null, 2, 4]), 2, 3],
  [u => u.agg.percentile_25([null, 2, 4]), null, 2],
  [u => u.agg.sum(['10', '9']), '0109', 19],
  [u => u.agg.difference(['10', '9', '2']), -1, 8],
  [u => u.agg.percentile_50(['10', '9', '2']), '2', '9'],
  [u => u.agg.avgMedian([new Date(0), new Date(2)]), NaN, new Date(1)],
  [u => u.agg.percentile(u.array.arange(100, 1), null, 7), 8, 7],
  [u => u.agg.percentile([1, 2, 3], null, [0.1, 0.9]), [1, 1], [1, 3]],
  [u => after([1, 3, 2], list => u.agg.topValues(list)), [3, 2, 1], [1, 3, 2]],
  [u => u.agg.topValues([{ a: 1 }, { a: 3 }, { a: 2 }], 2, 'a'), [1, 3], [3, 2]],
  [u => u.agg.property([{ 'Sepal.Length': 5 }], 'Sepal.Length'), [null], [5]],
  [u => u.agg.property([{ a: '' }], 'a.length'), [null], [0]],
  [u => u.agg.property([[7, 8]], 0), [[7, 8]], [7]],
  [u => u.agg.property([{}], 'constructor'), [Object], [undefined]],
  [u => u.agg.property(new Set([1])), [], [1]],
  [u => [1, null, -1].sort(u.array.SORT_ASCENDING), [-1, null, 1], [-1, 1, null]],
  [u => u.array.SORT_ASCENDING(new Date(0), new Date(0)), -1, 0],
  [u => [a2, a1].sort(u.array.createSort('a.b')), [a2, a1], [a1, a2]],
  [u => [a2, a1].sort(u.array.createSort(row => row.a.b)), [a2, a1], [a1, a2]],
  [u => u.array.reshape([], 2), [[]], []],
  [u => u.array.transpose([[1], 2]), [[1, undefined]], [[1, 2]]],
  [u => u.array.pickRows([[1], [2]], [0], 1), [[1]], [[1], [2]]],
  [u => u.array.applyArrayValue([1], 0, 2), [1], [2]],
  [u => u.array.applyArrayValue([0], '[0].a', 1), [{ a: 1 }], 'throws'],
  [u => u.array.applyArrayValue([1], '[0].a', 1), [1], 'throws'],
  [u => u.array.size('2', 1), [1], 'throws'],
  [u => u.array.peekFirst('ab'), null, 'throws'],
  [u => u.chain([1, 2]).chainReduce((a, b) => a + b).value, NaN, 3],
  [u => u.chain(1).close(x => x + 1), 1, 2]
];

test.each(CASES)('%s', (call, wrong, right) => {
  expect(result(call, { agg, array, chain })).toStrictEqual(wrong);
  expect(result(call, ours)).toStrictEqual(right);
});
