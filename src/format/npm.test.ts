import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLock } from './lock';
import { CDN, asImported, asWritten, cdnUrl, packageAt } from './npm';

test.each([
  ['npm:d3', 'd3@latest'],
  ['npm:@observablehq/plot@^0.6', '@observablehq/plot@%5E0.6'],
  ['npm:a@>=1 <3/b c.css?v=1#d', 'a@%3E=1%20%3C3/b%20c.css'],
  ['npm:three@0.170/examples/', 'three@0.170/examples/'],
  ['https://cdn.jsdelivr.net/npm/d3@7/+esm', 'd3@7/+esm'],
  ['http://unpkg.com/d3@7/dist/d3.js', 'd3@7/dist/d3.js'],
  ['//unpkg.com/htm?module', 'htm@latest/+esm'],
  ['https://esm.run/d3', 'd3@latest/+esm'],
  ['https://esm.sh/v135/*react-dom@18&dev/client?deps=react@18', 'react-dom@18/client/+esm'],
  ['https://esm.sh/katex@0.16/dist/katex.css', 'katex@0.16/dist/katex.css']
])('%s is %s', (address, path) => {
  expect(cdnUrl(packageAt(address))).toBe(CDN + path);
});

test.each([
  ...['npm:', 'npm:-g', 'npm:.', 'npm:@a', 'npm:a@', 'npm:a@.', 'npm:a@b.tgz', 'npm:a@github:b'],
  ...['npm:a/../b', 'npm:a/%2e%2e/b', 'npm:a/b\\c', 'npm:a//b', 'https://esm.sh/gh/a/b'],
  ...['https://cdn.jsdelivr.net/gh/a/b', 'https://unpkg.com.test/d3', './d3'],
  ...['https://esm.sh/swr?alias=react:preact/compat', 'https://esm.sh/a@1&worker/b']
])('%s names no package', address => {
  expect(packageAt(address)).toBeUndefined();
});

test('only code is imported as a built module', () => {
  expect(packageAt(asImported('npm:preact@10/hooks')).built).toBe(true);
  expect(asWritten(asImported('npm:preact@10/hooks'))).toBe('npm:preact@10/hooks');
  expect(asImported('npm:world-atlas@2/land.json')).toBe('npm:world-atlas@2/land.json');
  expect(asImported('https://unpkg.com/d3')).toBe('https://unpkg.com/d3');
});

test('whatever is taken for a package stays in it, and reads back from its URL', () => {
  const piece = fc.constantFrom(...'a b @ / / . .. - 1 ^ %2e %2f % \\ : ? # +esm'.split(' '), ' ');
  let taken = 0;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), pieces => {
      const named = packageAt(`npm:a${pieces.join('')}`);
      if (named) {
        taken++;
        const { href } = new URL(cdnUrl(named));
        expect(href.startsWith(`${CDN}${named.name}@`)).toBe(true);
        expect(packageAt(href)).toEqual(named);
      }
    }),
    { seed: 1, numRuns: 5000 }
  );
  expect(taken).toBeGreaterThan(500);
});

test('a lock is read, or refused with a reason', () => {
  const lock = path => ({ versions: {}, aliases: {}, files: { a: { path, integrity: '' } } });
  expect(readLock(JSON.stringify(lock('a@1/b.js'))).files.a.path).toBe('a@1/b.js');
  for (const path of ['../b.js', 'a/..', '/a/b', 'a/b/c', 'a\\..\\b/c', 'a/%2e%2e', 1]) {
    expect(() => readLock(JSON.stringify(lock(path)))).toThrow('not a lock');
  }
  expect(() => readLock('{"lockVersion": 2}')).toThrow('Upgrade');
  fc.assert(
    fc.property(fc.json(), text => void expect(() => readLock(text)).toThrow(/^it is not/)),
    { seed: 1 }
  );
});
