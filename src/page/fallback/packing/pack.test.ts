import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack } from './pack';
import { unpack } from './unpack';

test('any text comes back, from digits that need no escape', () => {
  const repeated = fc.tuple(fc.string({ unit: 'grapheme' }), fc.nat(100));
  fc.assert(
    fc.property(fc.array(repeated), runs => {
      const text = runs.map(([run, times]) => run.repeat(times)).join('');
      const packed = pack(text);
      expect(packed).toMatch(/^[^"'\\<&\P{ASCII}]+$/u);
      expect(unpack(packed)).toBe(text);
    }),
    { seed: 1, numRuns: 12 }
  );
});

test('digits that are cut short are an error', () => {
  expect(() => unpack(pack('const one = 1;').slice(0, -6))).toThrow('cut short');
});
