import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quickCopy } from './quick-copy';

test('a copy equals its tree', () => {
  const copy = quickCopy(structuredClone, 2);
  const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue()), tree => {
    expect(JSON.stringify(copy(tree))).toBe(JSON.stringify(tree));
  });
  fc.assert(property, { seed: 1 });
});

test('a change to one copy reaches neither the tree nor the next copy', () => {
  const make = () => ({ theme: 'a', pie: { size: 1, legend: { side: 'left' }, list: [1] } });
  const [tree, copy] = [make(), quickCopy(structuredClone, 2)];
  const first = copy(tree) as typeof tree;
  first.theme = first.pie.legend.side = 'b';
  first.pie.size = first.pie.list.push(2);
  expect([tree, copy(tree)]).toEqual([make(), make()]);
});
