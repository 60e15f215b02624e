import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { guardGrowth } from './growth';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Measures `content` every 10 ms for 5 s, and returns how the frame ends up. */
function follow(content: (viewport: number, time: number) => number) {
  const frame = { height: 200, scrolling: false };
  const measure = guardGrowth({
    viewport: () => frame.height,
    apply: height => (frame.height = height),
    setScrolling: on => (frame.scrolling = on)
  });
  for (let time = 0; time < 5000; time += 10) {
    measure(content(frame.height, time));
    vi.advanceTimersByTime(10);
  }
  return frame;
}

test('content that outgrows every frame is left to scroll', () => {
  expect(follow(viewport => viewport + 16)).toEqual({ height: 216, scrolling: true });
});

test('content that is always shorter than its frame does not shrink away', () => {
  expect(follow(viewport => Math.ceil(viewport * 0.8)).height).toBe(200);
});

test('it stops scrolling when it fits again', () => {
  const content = (viewport: number, time: number) => (time < 3000 ? viewport + 16 : 50);
  expect(follow(content)).toEqual({ height: 50, scrolling: false });
});

test.each([10, 20, 100, 200, 400])('content that grows every %i ms is followed', period => {
  const content = (_: number, time: number) => 40 + Math.floor(Math.min(time, 4000) / period) * 5;
  expect(follow(content)).toEqual({ height: content(0, 4000), scrolling: false });
});
