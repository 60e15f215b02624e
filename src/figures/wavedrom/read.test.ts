import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OutputError, problemOf } from '../../browser/problem';
import { readWaveJson } from './read';

test.each([
  '{"signal": [{"wave": "p"}]}',
  "// A clock\n{ signal: [{ wave: 'p', },], /* no config */ };"
])('reads %j', async source => {
  expect(await readWaveJson(source, false)).toEqual({ signal: [{ wave: 'p' }] });
});

test.each([
  ['{ signal: [\n{ wave: "p" }\n{ wave: "n" }\n] }', 'cannot parse line 3', 3],
  ['{ signal: [\n{ wave: "p" }', 'invalid end of input', 2],
  ['[1]', 'needs a "signal", "reg" or "assign" list', 1],
  ['{\nreg: 5 }', '"reg" must be a list', 2],
  ['{ signal: [\n{ wave: "p" + "." }] }', 'runs only when trusted', 2]
])('refuses %j', async (source, message, line) => {
  const problem = await readWaveJson(source, false).catch(problemOf);
  expect(problem).toMatchObject({ message: expect.stringContaining(message), excerpt: { line } });
});

test('any untrusted text gives WaveJSON or a named error', async () => {
  const piece = fc.constantFrom(...'{ } [ ] ( ) signal : , " 1 + ; // /*'.split(' '), '\n');
  const property = fc.asyncProperty(fc.array(piece, { maxLength: 12 }), async pieces => {
    const result = await readWaveJson(pieces.join(''), false).catch(error => error);
    expect(result instanceof OutputError || Array.isArray(result.signal)).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
