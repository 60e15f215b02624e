import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutFetches } from './css';

test.each([
  'fill: url(#gradient)',
  'marker-end: url("#head")',
  "background: url('data:image/png;base64,AAAA')",
  'fill: rgb(1, 2, 3); content: "\\"\\2764 "'
])('keeps %s', css => {
  expect(withoutFetches(css)).toBe(css);
});

test.each([
  ['fill: URL(a.svg#b)', 'fill: blocked(a.svg#b)'],
  ['cursor: \\75rl(a.png)', 'cursor: blocked(a.png)'],
  ['cursor: u\\000072 \\l(a.png)', 'cursor: blocked(a.png)'],
  ['mask: -webkit-image-set("a.png" 1x)', 'mask: -webkit-blocked("a.png" 1x)'],
  ['@\\69mport "a.css"', '@blocked "a.css"']
])('disarms %s', (css, safe) => {
  expect(withoutFetches(css)).toBe(safe);
});

test('no mix of escapes leaves a way to fetch', () => {
  const piece = fc.constantFrom(...'u r l ( \\ \\75 \\72 \\6c \\5c 7 5 url( x'.split(' '), ' ');
  const unescaped = (css: string) =>
    css.replace(/\\(?:([\da-f]{1,6}) ?|(.))/g, (_, hex, literal) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : literal
    );
  const property = fc.property(fc.array(piece, { maxLength: 8 }), pieces => {
    // An escaped bracket opens no function.
    const css = withoutFetches(pieces.join('')).replace(/\\\\|\\\(/g, '_');
    expect(unescaped(css)).not.toContain('url(');
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test.each(['background', 'cursor', '--fill', 'content: ";fill:" ', 'background:/*;fill:*/'])(
  'a fragment is no image: %s',
  lead => {
    const css = `p { ${lead}${lead.includes(':') ? '' : ':'}url(#a) }`;
    expect(withoutFetches(css)).not.toContain('url(');
  }
);
