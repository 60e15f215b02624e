import { expect, test } from 'vitest';
import { sourceLine } from './lines';

test.each([
  ['plain text', 'pie\na\nHERE\nb', 3],
  ['front matter', '---\ntitle: T\n---\n\npie\nHERE', 2],
  ['a directive', '%%{init: {\n"theme": "dark"\n}}%%\npie\nHERE', 2],
  ['comments', '%% one\npie\n\n  %% two\na\nHERE', 3],
  ['blank lines after a brace', 'flowchart LR\na{b}\n\n\nHERE', 3],
  ['a mistake that is noticed at the end', 'pie\nHERE\n\n', 4]
])('counts past %s', (_, source, reported) => {
  expect(source.split('\n')[sourceLine(source, reported) - 1]).toBe('HERE');
});
