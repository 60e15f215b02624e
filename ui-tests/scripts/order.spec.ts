/** Outputs that share the page may use what an earlier one left there. */

import { expect, saved, test } from '../support';

/** Each takes its own number of steps to start. */
const WAYS = [
  (code: string) => ({ onReady: code, utilityFunctions: { a: '() => 1', b: '() => 2' } }),
  (code: string) => ({ onReady: code }),
  (code: string) => ({ scripts: [{ code: '0' }, { code: '1' }], onReady: code }),
  (code: string) => ({ html: '<script>0</script><script>1</script>', onReady: code }),
  (code: string) => ({
    utilityFunctions: { add: `() => ${code}` },
    onReady: 'utilityFunctions.add()'
  })
];

for (const modes of [['shadow'], ['frame'], ['frame', 'shadow', 'frame']]) {
  test(`saved outputs that share the page start in order: ${modes}`, async ({ lab }) => {
    const numbers = [...Array(12).keys()];
    const cells = numbers.map(number =>
      saved({
        isolation: modes[number % modes.length],
        ...WAYS[number % WAYS.length](`top.order.push(${number})`)
      })
    );
    await lab.page.evaluate('order = []');
    await lab.open(cells, { kernel: null });
    await lab.ready(cells.length);
    expect(await lab.page.evaluate('order')).toEqual(numbers);
  });
}

test('one whose code never ends holds up no other', async ({ lab }) => {
  const onReady = 'rootEl.append(top.length > 0); await new Promise(() => {})';
  await lab.open([saved({ onReady }), saved({ onReady })], { kernel: null });
  await expect(lab.frame(1)).toHaveText('true');
});
