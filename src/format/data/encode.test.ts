import fc from 'fast-check';
import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import vectors from '../../../tests/vectors/data.json';
import { TAG, TYPED_ARRAYS, decodeData } from './decode';
import { encodeData, encodePlain } from './encode';
import { LIMITS, checkNesting } from '../limits';
import { PayloadError } from '../payload';

const SEEDED = { seed: 1, numRuns: 300 };

const decode = json => decodeData({ json, tagged: true });
const roundTrip = value => decode(encodeData(value));
const nested = (levels, inner) => Array.from({ length: levels }).reduce(value => [value], inner);

function fromVector(value) {
  return JSON.parse(JSON.stringify(value), (_, item) => {
    if (item?.['@array']) {
      const [type, elements] = item['@array'];
      return globalThis[type].from(elements.map(type.startsWith('Big') ? BigInt : Number));
    }
    if (item?.['@bigint']) {
      return BigInt(item['@bigint']);
    }
    return item?.['@number'] ? Number(item['@number']) : item;
  });
}

const keys = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom(TAG, '__proto__', 'toJSON'));
const { value: values } = fc.letrec(tie => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constant(null), fc.boolean(), fc.double(), fc.bigInt(), keys),
    fc.oneof(fc.uint8Array(), fc.int16Array(), fc.float64Array(), fc.bigInt64Array()),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(keys, tie('value')), { maxLength: 4 }).map(Object.fromEntries)
  )
}));

test.each(vectors)('vector: $name', ({ value, dataJson }) => {
  expect(encodeData(fromVector(value))).toBe(dataJson);
  expect(decode(dataJson)).toEqual(fromVector(value));
});

test('any value comes back as it was, with its keys in order', () => {
  fc.assert(
    fc.property(values, value => {
      expect(roundTrip(value)).toEqual(value);
      expect(encodeData(roundTrip(value))).toBe(encodeData(value));
    }),
    SEEDED
  );
});

test('what JSON holds is written as JSON.stringify writes it', () => {
  fc.assert(
    fc.property(fc.json(), json => {
      expect(encodeData(JSON.parse(json))).toBe(JSON.stringify(JSON.parse(json)));
    }),
    SEEDED
  );
  const odd = {
    date: new Date(0),
    invalid: new Date(NaN),
    gone: undefined,
    method() {},
    symbol: Symbol(),
    holes: Object.assign([undefined, () => {}], { length: 4 }),
    boxed: [Object(1), Object('a'), Object(false)],
    custom: { toJSON: key => key },
    instance: new (class {
      field = 1;
    })()
  };
  expect(encodeData(odd)).toBe(JSON.stringify(odd));
  expect(encodeData(undefined)).toBeUndefined();
});

test('any tag gives a value or a named error', () => {
  const types = fc.constantFrom('number', 'bigint', 'object', 'Function', ...TYPED_ARRAYS);
  const contents = fc.oneof(
    fc.jsonValue(),
    fc.base64String(),
    fc.constantFrom('NaN', '-1', '1e3', ''),
    fc.array(fc.tuple(keys, fc.jsonValue()))
  );
  const tags = fc.oneof(fc.tuple(types, contents), fc.jsonValue());
  const outcomes = fc.sample(tags, { ...SEEDED, numRuns: 2000 }).map(tag => {
    try {
      decode(JSON.stringify([{ [TAG]: tag }]));
      return 'a value';
    } catch (error) {
      return error instanceof PayloadError && error.message.includes('dataJson') ? 'named' : error;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(['a value', 'named']));
});

test('binary data keeps to its own bytes', () => {
  const bytes = Uint8Array.of(1, 2, 3, 4);
  expect(roundTrip(new Uint16Array(bytes.buffer, 2, 1))).toEqual(Uint16Array.of(0x0403));
  expect(roundTrip(new DataView(bytes.buffer, 1, 2))).toEqual(Uint8Array.of(2, 3));
  expect(roundTrip([Buffer.from(bytes), bytes.buffer])).toEqual([bytes, bytes]);
});

test('sets become arrays and maps objects, from any realm', () => {
  const value = vm.runInNewContext(
    '[new Set([1, NaN]), new Map([["b", 1n], [new Date(0), 2]]), Int8Array.of(-1)]'
  );
  expect(roundTrip(value)).toEqual([
    [1, NaN],
    { b: 1n, '1970-01-01T00:00:00.000Z': 2 },
    Int8Array.of(-1)
  ]);
});

test('an error names the path', () => {
  const row = {};
  const data = { rows: [0, { 'a b': row }] };
  expect(roundTrip([row, row])).toEqual([{}, {}]);
  row.self = data;
  expect(() => encodeData(data)).toThrow('data.rows[1]["a b"].self is circular');
  expect(() => encodeData({ late: Promise.resolve() })).toThrow('data.late is a Promise');
  expect(() => encodeData({ ids: new Map().keys() })).toThrow('data.ids is an iterator');
  expect(() => encodeData([new Map([[{}, 1]])])).toThrow('data[0] is a Map with an object');
  expect(() => encodeData(new Map().set(1, 1).set('1', 2))).toThrow('both read "1"');
  expect(() => encodePlain({ a: [NaN] }, 'options')).toThrow('options.a[0] is a number');
  expect(() => encodePlain({ a() {} }, 'options')).toThrow('options.a is a function');
});

describe('limits', () => {
  test.each([
    [1, 0],
    [NaN, 2],
    [{ [TAG]: 1 }, 4]
  ])('around %j, nesting is refused exactly where a reader refuses it', (inner, levels) => {
    const deepest = encodeData(nested(LIMITS.nesting - levels, inner));
    checkNesting(deepest, 'data');
    expect(() => checkNesting(`[${deepest}]`, 'data')).toThrow('200 levels');
    expect(() => encodeData(nested(LIMITS.nesting - levels + 1, inner))).toThrow('200 levels');
  });

  test('a million levels are a message, not a stack overflow', () => {
    expect(() => encodeData(nested(1e6, 1))).toThrow('"data" is nested more than 200 levels');
  });

  test('what is plainly too big is refused before it is read', () => {
    const untouched = Object.defineProperty(new Array(1e9), 0, { get: expect.unreachable });
    for (const value of [untouched, new Uint8Array(2e8), 'x'.repeat(LIMITS.size + 1)]) {
      expect(() => encodeData(value)).toThrow('size limit of 256,000,000');
    }
  });

  test('a value that is held many times is written once, and counted each time', () => {
    let reads = 0;
    const leaf = { toJSON: () => (reads++, 'x'.repeat(2000)) };
    const doubled = times => Array.from({ length: times }).reduce(value => [value, value], [leaf]);
    expect(roundTrip(doubled(2)).flat(3)).toEqual(Array(4).fill('x'.repeat(2000)));
    expect(() => encodeData(doubled(100))).toThrow('size limit');
    expect(reads).toBe(2);
    const deep = nested(LIMITS.nesting - 2, [leaf]);
    expect(() => encodeData([deep, [deep]])).toThrow('200 levels');
  });

  test('a long list is whole, and each value is read once', () => {
    let reads = 0;
    const row = {
      get id() {
        return reads++;
      }
    };
    const rows = roundTrip(new Array(50_000).fill(row));
    expect(rows.every(({ id }, index) => id === index)).toBe(true);
    expect([rows.length, reads]).toEqual([50_000, 50_000]);
  });
});
