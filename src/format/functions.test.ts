import vm from 'node:vm';
import { parse } from 'acorn';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { functionExpression, onReadyExpression } from './functions';
import { PayloadError } from './payload';

test.each([
  '({ n }) => n + 1',
  'c => c.n + 1;',
  'async c => c.n + 1 // ends; here',
  '(c => c.n + 1); // done',
  '/* first */ function (c) { return c.n + 1; }',
  'async function named(c) { return c.n + 1 };\n',
  'onReady(c) { return c.n + 1 }',
  'async onReady(c)\n{ return c.n + 1 }',
  'return n + 1',
  'const m = await n; return m + 1 // comment',
  'if (n) { return n + 1 }',
  'while (n) { return n + 1 }',
  'function add(m) { return m + 1 }\nreturn add(n)',
  '(() => { n++ })(); return n',
  'with (Math) { return max(n, 2) }'
])('%j is run', async source => {
  expect(await vm.runInNewContext(onReadyExpression(source), { n: 1 })({ n: 1 })).toBe(2);
});

test.each([
  ['a;\nb c;\nd', 2],
  ['({ a }) => {\n  a;\n  let = = 1;\n}', 3],
  ['function () {\n  a b\n}', 2],
  ['onReady(c) {\n  a;\n  a b\n}', 3],
  ['() => {\n  a;\n\n', 2],
  ['a;\n}); (function () {', 2]
])('%j has a syntax error on line %i', (source, line) => {
  expect(() => onReadyExpression(source)).toThrow(expect.objectContaining({ line }));
});

test('a utility must be a function', () => {
  expect(vm.runInNewContext(functionExpression('class A {}', 'f')).name).toBe('A');
  expect(() => functionExpression('1 + 1', 'f')).toThrow('"f" must be the source of a function');
});

test('very deep code is an error, not a crash', () => {
  expect(() => onReadyExpression('['.repeat(1e6))).toThrow(PayloadError);
});

test('any text gives a function or a named error', () => {
  const words = [
    '(',
    ')',
    '{',
    '}',
    '=>',
    'function',
    'async',
    'a',
    ';',
    ',',
    '\n',
    '//',
    '`',
    'if'
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 8 }), parts => {
      let expression: string;
      try {
        expression = onReadyExpression(parts.join(' '));
      } catch (error) {
        expect(error).toBeInstanceOf(PayloadError);
        return;
      }
      expect(typeof vm.runInThisContext(expression)).toBe('function');
    }),
    { seed: 1, numRuns: 3000 }
  );
});

test('a source counts as a function exactly when its syntax tree is one', () => {
  const atoms = ['a', 'async', '(a)', 'function(){}', 'async function* f(){}', 'class{}', '{}'];
  const forms = ['(#)', 'a => #', '(a = #) => #', 'async (a) /* => */ => #', 'async => #', '#, #'];
  forms.push('# = #', '#(#)', '#.a', '# ? # : #', '# || #', '/* ( */ #', '# // })\n', '#) + (#');
  const sources = fc.letrec<{ any: string }>(tie => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms),
      fc
        .tuple(fc.constantFrom(...forms), tie('any'), tie('any'))
        .map(([form, one, two]) => form.replace('#', one).replace('#', two))
    )
  })).any;
  const holds = (check: () => unknown) => {
    try {
      return Boolean(check());
    } catch {
      return false;
    }
  };
  const treeOf = (code: string) => parse(code, { ecmaVersion: 'latest' }).body[0];
  fc.assert(
    fc.property(sources, source => {
      const expected = holds(() => {
        const node = treeOf(`[${source}\n]`) && treeOf(`(${source}\n)`);
        return node?.type === 'ExpressionStatement' && /Function|Class/.test(node.expression.type);
      });
      expect(holds(() => functionExpression(source, 'f'))).toBe(expected);
    }),
    { seed: 1, numRuns: 1500 }
  );
});
