import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { guardGrowth } from './growth';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Measures `content` every 10 ms for 5 s, and returns how the frame ends up. */
function follow(content: (viewport: number, time: number) => number, fillers: string[] = []) {
  const frame = { height: 200, scrolling: false };
  const viewport = () => Math.max(frame.height, 200);
  const measure = guardGrowth({
    base: 200,
    viewport,
    fillers: () => fillers,
    apply: (height, scrolling) => Object.assign(frame, { height, scrolling })
  });
  for (let time = 0; time < 5000; time += 10) {
    measure(content(viewport(), time));
    vi.advanceTimersByTime(10);
  }
  return frame;
}

test.each([16, 2000])('content that outgrows every window by %i is left to scroll', more => {
  expect(follow(viewport => viewport + more)).toEqual({ height: 200, scrolling: true });
});

test('long content with a window as its least height shows in full', () => {
  const content = (viewport: number) => Math.max(viewport, 900) + 16;
  expect(follow(content)).toEqual({ height: 916, scrolling: true });
});

test('content that follows its window after a delay is found out by what fills it', () => {
  let drawn = 200;
  const content = (viewport: number, time: number) => (drawn = time % 500 ? drawn : viewport) + 40;
  expect(follow(content, ['canvas'])).toEqual({ height: 200, scrolling: true });
});

test('content that takes a share of its window does not shrink away', () => {
  expect(follow(viewport => Math.ceil(viewport * 0.8)).height).toBe(160);
});

test('it stops scrolling when it fits again', () => {
  const content = (viewport: number, time: number) => (time < 3000 ? viewport + 16 : 50);
  expect(follow(content)).toEqual({ height: 50, scrolling: false });
});

test.each([10, 20, 100, 200, 400])('content that grows every %i ms is followed', period => {
  const content = (_: number, time: number) => 40 + Math.floor(Math.min(time, 4000) / period) * 5;
  expect(follow(content)).toEqual({ height: content(0, 4000), scrolling: false });
});
