import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDirective } from './directive';

const FRONT = '---\ntitle: T\n---\n';

test.each([
  ['no options', '', {}],
  ['option lines', ':alt: A: b\n:zoom:\n:width: "50%"\n', { alt: 'A: b', zoom: '', width: '50%' }],
  ['a value that goes on', ':caption: One\n:  two\n', { caption: 'One two' }],
  ['a block', '---\ncaption: |\n  One\n  two\nalt: A\n---\n', { caption: 'One two', alt: 'A' }],
  ['an empty block', '---\n---\n', {}]
])('reads %s', (_, head, options) => {
  expect(readDirective(`${head}pie`, 'mermaid')).toEqual({ source: 'pie', options });
});

test('the front matter of Mermaid stays', () => {
  for (const head of ['', ':alt: A\n', '---\nalt: A\n---\n']) {
    expect(readDirective(`${head}${FRONT}pie`, 'mermaid').source).toBe(`${FRONT}pie`);
  }
  expect(readDirective(`${FRONT}{}`, 'wavedrom').source).toBe('{}');
});

test('no head takes the diagram with it', () => {
  const head = fc.array(fc.constantFrom('---', ':', 'a', ': ', '\n', ' ', '"', '|', '__proto__:'));
  const keeps = (parts: string[]) =>
    readDirective(`${parts.join('')}\n{ signal }`, 'wavedrom').source.endsWith('{ signal }');
  fc.assert(fc.property(head, keeps), { seed: 1, numRuns: 2000 });
});
