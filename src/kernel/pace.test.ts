import { expect, onTestFinished, test, vi } from 'vitest';
import { pace } from './pace';

test('a few updates all go at once, and of a flood each output ends on its last', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [first, second] = [[], []];
  for (let value = 0; value < 10_000; value++) {
    [first, second].forEach(sent => pace(sent, () => sent.push(value)));
  }
  expect(first.slice(0, 100)).toEqual([...Array(100).keys()]);
  vi.runAllTimers();
  expect([first.at(-1), second.at(-1)]).toEqual([9999, 9999]);
  expect(first.length + second.length).toBeLessThan(210);
});
