import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { cssAddresses } from './css-tokens';
import { htmlTags } from './html-tokens';

const soup = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map(chosen => chosen.join(''));

/** Where each `img` and `script` tag stands, by a parser that follows the standard. */
function parsed(node): number[][] {
  const { startOffset, endOffset } = node.sourceCodeLocation?.startTag ?? {};
  const own = /^(img|script)$/.test(node.tagName) ? [[startOffset, endOffset]] : [];
  return [...own, ...((node.content ?? node).childNodes ?? []).flatMap(parsed)];
}

test('tags are found where a browser finds them', () => {
  const html = soup(
    ...['<img', '<IMG src=a>', '<script', '<script>', '</script>', '</script', '</SCRIPT >', '>'],
    ...['<!--', '-->', '--!>', '<!', '<?', '</', '<', '-', '/', '=', '"', "'", ' ', '\n', 'a'],
    ...['<p title=', '<style>', '</style>', '<textarea>', '</textarea>', '<template>', '<noscript>']
  );
  fc.assert(
    fc.property(html, text => {
      const found = htmlTags(text).filter(tag => !tag.isEnd && /^(img|script)$/.test(tag.name));
      const expected = parsed(parse(text, { sourceCodeLocationInfo: true }));
      expect(found.map(({ start, end }) => [start, end])).toEqual(expected);
    }),
    { seed: 1, numRuns: 2000 }
  );
});

test.each([
  ['a { background: URL( a.png ) }', ['a.png']],
  [String.raw`a { b: url(a\ \62 .png), url("c\"d") }`, ['a b.png', 'c"d']],
  ['a { b: -webkit-image-set("a" 1x type("image/png"), url(b) 2x); c: "d" }', ['a', 'b']],
  ['/* url(a) */ a { content: "url(b)"; c: my-url(d) }', []],
  ['@import"a" layer(b); @namespace url(c); d { e: "f" }', ['a']]
])('the addresses in %s', (css, references) => {
  expect(cssAddresses(css).map(({ reference }) => reference)).toEqual(references);
});

test('any CSS gives addresses that stand apart, in order', () => {
  const css = soup(
    ...'url( image-set( @import ( ) " \' \\ /* */ ; { a \\110000'.split(' '),
    ' ',
    '\n'
  );
  fc.assert(
    fc.property(css, text => {
      const edges = cssAddresses(text).flatMap(({ start, end }) => [start, end]);
      expect([0, ...edges, text.length]).toEqual([0, ...edges, text.length].sort((a, b) => a - b));
    }),
    { seed: 1, numRuns: 2000 }
  );
});
