import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addressOf, mirrored } from './address';

test('relative paths join as they do on a file system', () => {
  const segments = fc.array(fc.constantFrom('a', 'b c', 'é', '.', '..'), { maxLength: 5 });
  fc.assert(
    fc.property(segments, segments, (first, second) => {
      const from = addressOf([...first, 'from.js'].join('/'));
      expect(addressOf([...second, 'to.js'].join('/'), from)).toEqual({
        path: path.posix.join(...first, ...second, 'to.js')
      });
    }),
    { seed: 1 }
  );
});

test.each([
  ['a%20b.js?v=1#x', 'a b.js'],
  ['100%.js', '100%.js'],
  ['lib\\a.js', 'lib/a.js'],
  ['a/%2e%2e%2f%2e%2e/b', '../b']
])('%s is the file %s', (reference, path) => {
  expect(addressOf(reference)).toEqual({ path });
});

test('the longest mirror prefix wins', () => {
  const mirrors = { 'https://cdn.example/': '/all/', 'https://cdn.example/d3/': '/d3/' };
  expect(mirrored('https://cdn.example/d3/a.js', mirrors)).toBe('/d3/a.js');
  expect(mirrored('https://cdn.example/b.js', mirrors)).toBe('/all/b.js');
  expect(mirrored('https://other.example/b.js', mirrors)).toBe('https://other.example/b.js');
});
