import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Memo } from './memo';

test('in any order, each key is made once, and again only after a failure', async () => {
  const request = fc.record({ key: fc.constantFrom('a', 'b'), fails: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(request)), async rounds => {
      const memo = new Memo<string>();
      const kept = new Set<string>();
      for (const round of rounds) {
        const made: string[] = [];
        const wanted = new Set(round.map(({ key }) => key).filter(key => !kept.has(key)));
        const results = await Promise.allSettled(
          round.map(({ key, fails }) =>
            memo.get(key, () => (made.push(key), fails ? Promise.reject() : Promise.resolve(key)))
          )
        );
        expect(made).toEqual([...wanted]);
        results.forEach(result => result.status === 'fulfilled' && kept.add(result.value));
      }
    }),
    { seed: 1 }
  );
});

test('a new revision is made afresh', async () => {
  const memo = new Memo<number>();
  await memo.get('a', async () => 1, 'old');
  expect(await memo.get('a', async () => 2, 'new')).toBe(2);
  expect(await memo.get('a', async () => 3, 'new')).toBe(2);
});
