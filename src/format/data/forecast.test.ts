import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeData } from './encode';
import { exceeds } from './forecast';

const PAGE = 'x'.repeat(1000);
const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));

test.each([
  ['numbers', () => new Array(15e6).fill(1 / 3)],
  ['rows', () => new Array(4e6).fill({ at: new Date(0), value: 1 / 3, name: 'Oslo' })],
  ['several lists', () => many(3, () => new Array(1e5).fill(PAGE))],
  ['an object', () => Object.fromEntries(many(3e5, at => [at, PAGE]))],
  ['a map', () => new Map(many(3e5, at => [at, PAGE]))],
  ['a set', () => new Set(many(3e5, () => [PAGE]))],
  ['typed arrays', () => many(300, () => new Uint8Array(1e6))]
])('too much of %s is refused with most of it unwritten', (_, make) => {
  // A getter is not sampled, so it runs only if the writer gets this far.
  const early = Object.defineProperty({}, 'a', { get: expect.unreachable, enumerable: true });
  expect(() => encodeData([PAGE.repeat(1100), early, make()])).toThrow('size limit');
});

test('what just fits is never foreseen too large', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withSet: true,
    withBoxedValues: true,
    withTypedArray: true,
    maxDepth: 2,
    maxKeys: 3
  });
  const property = fc.property(anything, item => {
    const value = [new Array(70).fill(item), new Map(many(70, at => [at, item]))];
    return !exceeds(value, encodeData(value).length);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('one long item does not condemn the rest', () => {
  for (let place = 0; place < 70; place++) {
    expect(exceeds(new Array(70).fill(0).with(place, PAGE.repeat(1000)), 1e6 + 150)).toBe(false);
  }
});

test('looking ahead runs no getter and no toJSON', () => {
  let calls = 0;
  const row = {
    get a() {
      return calls++;
    },
    b: { toJSON: () => calls++ },
    c: PAGE.slice(500)
  };
  encodeData(new Array(5000).fill(row));
  expect(calls).toBe(10_000);
});
