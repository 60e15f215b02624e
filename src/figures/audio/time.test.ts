import { expect, test } from 'vitest';
import { intervals } from './drawing/timeline';
import { formatTime } from './time';

test.each([
  [0, 0, '0:00'],
  [59.99, 0, '0:59'],
  [0.1 + 0.7, 1, '0:00.8'],
  [61.05, 2, '1:01.05'],
  [3725, 0, '1:02:05']
])('%d seconds with %d decimals are %s', (seconds, decimals, text) => {
  expect(formatTime(seconds, decimals)).toBe(text);
});

test('timeline labels are round, and follow the zoom', () => {
  const labels = [10_000, 100, 5, 1.5, 0.001].map(zoom => intervals(zoom, {}).label);
  expect(labels).toEqual([0.01, 1, 15, 60, 64800]);
});

test("an author's intervals hold until they are too dense to read", () => {
  const given = { primaryLabelInterval: 0.5, timeInterval: 0.1 };
  expect(intervals(100, given)).toEqual({ label: 0.5, tick: 0.1 });
  expect(intervals(5, given)).toEqual({ label: 15, tick: 5 });
});
