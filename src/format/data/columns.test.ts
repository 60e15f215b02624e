import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TAG, decodeData } from './decode';
import { encodeData } from './encode';
import { PayloadError } from '../payload';
import { versionNeeded } from '../version';

const decode = json => decodeData({ json, tagged: true });
const tag = (type, content) => ({ [TAG]: [type, content] });
const bytes = (...values) => tag('Uint8Array', Buffer.from(values).toString('base64'));
const read = value => decode(JSON.stringify(value));
const many = (row, length = 25_000) => Array.from({ length }, (_, at) => row(at));

const cells = [
  fc.integer({ min: -200, max: 200 }),
  fc.maxSafeInteger(),
  fc.float(),
  fc.double(),
  fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom(null, true, 0, -0, NaN), fc.bigInt())
];
const names = fc.oneof(fc.string(), fc.constantFrom(TAG, '__proto__', '1', 'length'));
const column = fc.tuple(names, fc.oneof(...cells.map(cell => fc.array(cell, { minLength: 1 }))));
const tables = fc.uniqueArray(column, { minLength: 2, maxLength: 3, selector: ([name]) => name });

test('a long list of rows travels as a table, and arrives the same', () => {
  const property = fc.property(tables, table => {
    const rows = many(at =>
      Object.fromEntries(table.map(([name, all]) => [name, all[at % all.length]]))
    );
    const dataJson = encodeData(rows);
    expect(versionNeeded({ dataJson })).toBe(2);
    const arrived = decode(dataJson);
    expect(arrived).toHaveLength(rows.length);
    const entries = list => [...list.slice(0, 30), list.at(-1)].map(Object.entries);
    expect(entries(arrived)).toEqual(entries(rows));
    expect(Object.getPrototypeOf(arrived[1])).toBe(Object.prototype);
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test.each([
  ['a missing key', { a: 1 }],
  ['keys in another order', { b: 1, a: 2 }],
  ['a nested value', { a: 1, b: [2] }],
  ['an undefined value', { a: 1, b: undefined }],
  ['its own toJSON', Object.assign(Object.create({ toJSON: () => 1 }), { a: 1, b: 2 })],
  ['no object', null]
])('a row with %s keeps the list as rows', (_, last) => {
  const rows = [...many(a => ({ a, b: 'x' })), last];
  expect(encodeData(rows) === JSON.stringify(rows)).toBe(true);
});

test.each([true, false])('the name of a column stays text (code may be compiled: %s)', may => {
  const names = ['__proto__', '":throw 1,"', '\\', '\u2028', '${a}', 'c', 'at'];
  const json = JSON.stringify(tag('table', Object.fromEntries(names.map(name => [name, [name]]))));
  const refuse = function () {
    throw new EvalError();
  };
  vi.stubGlobal('Function', may ? Function : refuse);
  onTestFinished(() => vi.unstubAllGlobals());
  expect(decode(json).map(Object.entries)).toEqual([names.map(name => [name, name])]);
});

test('dates in a table arrive as text', () => {
  const rows = decode(encodeData(many(at => ({ at, when: new Date(at) }))));
  expect(rows[1]).toEqual({ at: 1, when: '1970-01-01T00:00:00.001Z' });
});

test('the tags read as the format says', () => {
  expect(read(tag('array', [bytes(1, 2)]))).toEqual([1, 2]);
  expect(read(tag('array', [bytes(1, 2, 3, 4), 1, 2]))).toEqual([[[1, 2]], [[3, 4]]]);
  expect(
    read(tag('table', { n: bytes(7, 8), t: tag('codes', [bytes(1, 0), ['a', null]]) }))
  ).toEqual([
    { n: 7, t: null },
    { n: 8, t: 'a' }
  ]);
});

test.each([
  tag('table', {}),
  tag('table', [[1]]),
  tag('table', { a: [1], b: [1, 2] }),
  tag('table', { a: 'text' }),
  tag('table', { a: null }),
  tag('codes', [bytes(2), ['a', 'b']]),
  tag('codes', [[0], ['a']]),
  tag('codes', [bytes(0)]),
  tag('array', [bytes(1, 2, 3), 2]),
  tag('array', [bytes(1), 0]),
  tag('array', [bytes(1), 0.5]),
  tag('array', 'AQ==')
])('%j is refused', value => {
  expect(() => read(value)).toThrow(PayloadError);
});
