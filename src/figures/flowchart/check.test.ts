import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../browser/host';
import { OutputError, problemOf } from '../../browser/problem';
import { checkFlowchart } from './check';

const NODES = 'a=>start: A\nb=>end: B\nc=>condition: C?\n';

function problemIn(source: string) {
  try {
    checkFlowchart(source, DEFAULT_SETTINGS);
    return undefined;
  } catch (error) {
    expect(error).toBeInstanceOf(OutputError);
    return problemOf(error);
  }
}

test.each([
  'a->b',
  'a(right)->c\n\nc(yes, left)->b\nc(no@Not yet)->a',
  'a->c\nc->',
  'd=>operation: Two\nlines|past:>page.html[blank]\na->d->b',
  'd=>end\na->d',
  'a->b\na@>b({"stroke":"red"})'
])('accepts %j', source => {
  expect(problemIn(NODES + source)).toBeUndefined();
});

test.each([
  ['', 'no connections', 3],
  ['d=>: D\na->d', '"d" has no type', 4],
  ['d=>opration: D\na->d', 'unknown type "opration"', 4],
  ['a->b\nb->z', '"z" is not defined', 5],
  ['a->z\nz=>end: Z', '"z" is not defined', 4],
  ['a -> b', 'a space beside "a"', 4],
  ['a->c\nc->b', 'must name its branch', 5],
  ['a->b\n\nstray', 'neither a node nor a connection', 6],
  ['a->b\na@>b({stroke})', 'not JSON', 5]
])('refuses %j', (source, message, line) => {
  const problem = problemIn(NODES + source);
  expect(problem?.message).toContain(message);
  expect(problem?.excerpt?.line).toBe(line);
});

test('any text passes, or fails on one of its lines', () => {
  const piece = fc.constantFrom(...'a b c => -> @> ( ) : , \\ start yes {}'.split(' '), ' ', '\n');
  const property = fc.property(fc.array(piece, { maxLength: 30 }), pieces => {
    const source = NODES + pieces.join('');
    const line = problemIn(source)?.excerpt?.line ?? 1;
    expect(source.split('\n')[line - 1]).toBeDefined();
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
