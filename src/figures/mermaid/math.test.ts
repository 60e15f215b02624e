import { expect, test } from 'vitest';
import { keepRows } from './math';

const { raw } = String;

test('the rows of a matrix survive', () => {
  expect(keepRows(raw`a["$$\begin{matrix}1\\2\\\pi\end{matrix}$$"]`)).toBe(
    raw`a["$$\begin{matrix}1\cr 2\cr \pi\end{matrix}$$"]`
  );
});

test.each([
  raw`a["$$\\begin{matrix}1\\\\2\\end{matrix}$$"]`,
  raw`a["$$\begin{matrix}1\\\\2\end{matrix}$$"]`,
  raw`a["$$\\frac{1}{2}$$ in \\server\share"]`
])('%s stays as it is', source => {
  expect(keepRows(source)).toBe(source);
});
