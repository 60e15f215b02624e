// Compares with the release of jupyter-ijavascript-utils that package.json pins. Inputs on which
// that release is wrong are in corrections.test.ts.
import fc from 'fast-check';
import { createRequire } from 'node:module';
import { describe, expect, test, vi } from 'vitest';
import * as ours from '.';

const require = createRequire(import.meta.url);
const [aggregate, array, chain] = ['aggregate', 'array', 'chain'].map(name =>
  require(`jupyter-ijavascript-utils/src/${name}`)
);
const theirs = { aggregate, array, chain };

/** `call` gets a module and its own copy of the arguments, which must end up alike as well. */
function same(args, call) {
  const run = (utils, values) => {
    const copy = values.map(value =>
      typeof value === 'function' ? value : structuredClone(value)
    );
    return call(utils, ...copy);
  };
  const property = fc.property(args, values => {
    expect(run(ours, values)).toStrictEqual(run(theirs, values));
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
}

const { constantFrom, oneof, tuple } = fc;
const small = fc.integer({ min: -4, max: 4 });
const number = oneof(
  small,
  fc.double({ min: -1e9, max: 1e9, noNaN: true }).map(x => x + 0)
);
const word = fc.string({ unit: constantFrom('a', 'b', 'B', 'é', ' '), maxLength: 3 });
const missing = constantFrom(null, undefined);
const date = small.map(day => new Date(day * 864e5));
const scalar = oneof(small, word, fc.boolean(), missing, fc.constant(NaN));
const record = shape => fc.record(shape, { noNullPrototype: true });
const list = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 25, size: 'max' });
const matrix = list(fc.array(scalar, { maxLength: 5 }));
const indices = fc.array(fc.integer({ min: -1, max: 6 }), { maxLength: 4 });

/** A collection of `value`s, with each form of accessor that reaches them. */
function column(value, minLength = 0) {
  const row = value.map(v => ({ v, deep: { list: [v] } }));
  return oneof(
    tuple(list(value, minLength), constantFrom(null, undefined, '')),
    tuple(
      list(row, minLength),
      constantFrom('v', 'deep.list[0]', 'deep.list.0', row => row.v)
    )
  );
}

function sameAggregate(names, args) {
  test.each(names)('%s', name => same(args, (utils, ...rest) => utils.aggregate[name](...rest)));
}

function sameArray(names, args) {
  test.each(names)('%s', name => same(args, (utils, ...rest) => utils.array[name](...rest)));
}

const spread = ([head, tail]) => [...head, ...tail];

test('every helper of the release is here', () => {
  for (const module of ['aggregate', 'array']) {
    expect(Object.keys(ours[module])).toEqual(expect.arrayContaining(Object.keys(theirs[module])));
  }
});

describe('aggregate', () => {
  const fixed = Object.keys(aggregate).filter(name => name.startsWith('percentile_'));
  const uniquifier = constantFrom(
    undefined,
    null,
    String,
    x => typeof x,
    x => [x, 1],
    () => {}
  );
  const bucket = constantFrom(
    undefined,
    null,
    String,
    x => typeof x,
    () => {}
  );
  const any = oneof(scalar, date, fc.array(oneof(small, fc.array(small)), { maxLength: 3 }));

  sameAggregate(
    ['min', 'max', 'extent'],
    oneof(column(number, 1), column(word, 1), column(date, 1))
  );
  sameAggregate(['sum', 'avgMean'], column(oneof(number, fc.boolean())));
  sameAggregate(['difference'], oneof(column(number, 1), column(date, 1)));
  sameAggregate(['avgMedian', ...fixed], column(number));
  sameAggregate(['property', 'first', 'length'], column(any));
  sameAggregate(['unique', 'distinct'], tuple(column(any), tuple(uniquifier)).map(spread));
  sameAggregate(['countMap', 'duplicates'], tuple(column(any), tuple(bucket)).map(spread));
  sameAggregate(['count'], tuple(column(oneof(small, word, missing)), tuple(bucket)).map(spread));
  sameAggregate(['isUnique'], column(oneof(fc.integer({ min: 1, max: 99 }), date)));
  sameAggregate(['notIn'], tuple(column(scalar), tuple(list(scalar))).map(spread));

  // Multiples of 1/8 are exact, so the release's rounding plays no part.
  const pct = constantFrom(0, 0.125, 0.5, 0.875, 12.5, 25, 50, '75', 100, [25, 75]);
  sameAggregate(['percentile'], tuple(column(number), tuple(pct)).map(spread));

  test('count names dates and objects alike', () => {
    const values = [new Date(0), { a: [1] }, [1, 'b'], new Map([[1, 2]]), new Set([3])];
    expect(ours.aggregate.count(values)).toEqual(aggregate.count(values));
  });

  test('paths that lead nowhere', () => {
    const row = record({ a: oneof(missing, small, record({ b: oneof(scalar, record({})) })) });
    const path = constantFrom('a', 'z', 'a.b', '.a.b', 'a[b]', 'a.b.c', 'z.y');
    same(tuple(list(row), path), (utils, rows, path) => utils.aggregate.property(rows, path));
  });

  test.each(['property', 'unique', 'avgMedian', 'percentile_50', 'sum', 'max', 'first', 'count'])(
    '%s passes an accessor the same arguments',
    name =>
      same(tuple(list(small, 1)), (utils, rows) =>
        utils.aggregate[name](rows, (...args) => args.length + (args[1] ?? 0))
      )
  );

  test('topValues', () => {
    const top = (utils, ...args) => utils.aggregate.topValues(...args);
    const count = oneof(fc.nat(8), constantFrom(undefined, Infinity));
    const fields = fc.array(constantFrom('a', '-a', 'b', '-b'), { minLength: 1, maxLength: 3 });
    const rows = list(record({ a: small, b: word }));
    same(tuple(tuple(rows, count, constantFrom(null, 'a', 'b')), fields).map(spread), top);
    const plain = tuple(
      list(number),
      count,
      constantFrom(null, x => `${x}%`)
    );
    same(tuple(plain, constantFrom([], [''], ['-'])).map(spread), top);
  });

  test.each(['defer', 'deferCollection'])('%s', name =>
    same(column(number), ({ aggregate }, rows, accessor) =>
      aggregate[name](aggregate.sum, accessor)(rows)
    )
  );
});

describe('array', () => {
  const length = fc.nat(6);
  const sortable = oneof(list(number), list(word));

  sameArray(['SORT_ASCENDING', 'SORT_DESCENDING'], oneof(tuple(small, small), tuple(word, word)));
  sameArray(['peekFirst', 'peekLast'], tuple(oneof(list(scalar), missing), scalar));
  sameArray(['pickRows', 'pickColumns'], tuple(tuple(matrix), indices).map(spread));
  sameArray(['pickRows', 'pickColumns'], tuple(matrix, indices));
  const choice = oneof(indices, missing);
  sameArray(['pick', 'extract'], tuple(matrix, record({ rows: fc.constant([]), columns: choice })));
  sameArray(['pick'], tuple(matrix, record({ rows: choice })));
  sameArray(
    ['pick'],
    tuple(list(list(scalar), 7), record({ rows: list(length), columns: choice }))
  );
  sameArray(
    ['size'],
    tuple(
      length,
      oneof(
        scalar,
        fc.constant(index => index * 2)
      )
    )
  );
  sameArray(['arrange', 'arange'], oneof(tuple(length), tuple(length, number, number)));
  sameArray(['arrangeMulti', 'arangeMulti'], fc.array(fc.nat(3), { maxLength: 4 }));
  const nested = tuple(oneof(matrix, list(scalar), list(matrix), missing));
  sameArray(['isMultiDimensional', 'clone', 'transpose'], nested);
  sameArray(['arrayLength2d'], tuple(oneof(matrix, list(small), list(word), missing)));
  const cells = oneof(list(scalar, 1), list(list(oneof(scalar, list(small)), 1), 1));
  sameArray(['reshape'], tuple(cells, fc.integer({ min: 1, max: 6 })));
  const headings = fc.subarray(['a', 'b', ' '].map(letter => text => text.includes(letter)));
  sameArray(['indexify'], tuple(tuple(list(word)), headings).map(spread));

  test('createSort', () => {
    const sort = (utils, rows, fields) => rows.sort(utils.array.createSort(...fields));
    const rows = list(record({ a: small, b: word, id: fc.nat() }));
    same(tuple(rows, fc.array(constantFrom('a', '-a', 'b', '-b'), { minLength: 1 })), sort);
    same(tuple(sortable, constantFrom([], [''], ['-'], [null])), sort);
  });

  const row = record({ a: oneof(missing, record({ b: oneof(missing, record({})) })) });
  const path = constantFrom('a', 'z', 'a.b', 'a.b.c', 'z[1].y');
  const changed = name => (utils, target, path, value) => [
    utils.array[name](target, path, value) === target,
    target
  ];

  test('applyArrayValue', () => {
    const at = tuple(length, path).map(([index, path]) => `[${index}].${path}`);
    same(tuple(oneof(list(oneof(row, missing)), missing), at, scalar), changed('applyArrayValue'));
  });

  test('applyArrayValues', () => {
    const target = oneof(list(oneof(row, missing)), row, missing);
    same(tuple(target, path, oneof(scalar, list(scalar))), changed('applyArrayValues'));
  });
});

test('chain', () => {
  const step = constantFrom(
    c => c.chain(items => items.slice(1)),
    c => c.chainMap((x, index, items) => x + index - items.length),
    c => c.chainFilter((x, index) => (x + index) % 2 === 0),
    c => c.chainFlatMap(x => (x > 2 ? [] : x < 0 ? [x, 1] : x)),
    c => c.chainReduce((items, x, index) => [x * index + 1, ...items], []),
    (c, seen) => c.chainForEach((x, index) => seen.push([x, index])),
    (c, seen) => c.execute(items => seen.push(items)),
    (c, seen) => c.debug(items => seen.push(items)),
    (c, seen) => c.errorHandler(error => seen.push(error.message)),
    c => c.chain(items => (items.length === 3 ? JSON.parse('{') : items)),
    c => c.replace([3, -1]),
    c => c.clone()
  );
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  same(tuple(tuple(list(small)), fc.array(step)).map(spread), (utils, items, ...steps) => {
    const seen = [];
    try {
      const end = steps.reduce((c, step) => step(c, seen), utils.chain(items));
      return [end.close(), end.value, String(end), seen];
    } catch (error) {
      return [error.message, seen];
    }
  });
  logged.mockRestore();
});
