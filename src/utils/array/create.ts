import { checkCount, checkList, checkNumber } from '../check';

/** An array of `length` times `fill`, or of `fill(index)` when that is a function. */
export function size<T = undefined>(length: number, fill?: T | ((index: number) => T)): T[];
export function size(length: number, fill?: unknown): unknown[] {
  checkCount('array.size', 'length', length);
  return Array.from({ length }, (_, index) => (typeof fill === 'function' ? fill(index) : fill));
}

/** `length` numbers, from `start`, `step` apart. */
export function arrange(length: number, start: number | null = 0, step = 1): number[] {
  const name = 'array.arrange (arange)';
  const from = start ?? 0;
  checkCount(name, 'length', length);
  checkNumber(name, 'start', from);
  checkNumber(name, 'step', step);
  return size(length, index => from + index * step);
}

type Grid<Sizes> = Sizes extends [number]
  ? number[]
  : Sizes extends [number, ...infer Rest]
    ? Grid<Rest>[]
    : unknown[];

/** Nested arrays of the given sizes, outermost first. The innermost ones count from 0. */
export function arrangeMulti<Sizes extends number[]>(...sizes: Sizes): Grid<Sizes>;
export function arrangeMulti(...sizes: number[]): unknown[] {
  sizes.forEach(length => checkCount('array.arrangeMulti (arangeMulti)', 'each size', length));
  const grid = (depth: number): unknown[] =>
    size(sizes[depth] ?? 0, index => (depth + 1 < sizes.length ? grid(depth + 1) : index));
  return grid(0);
}

/** Copies an array and the arrays within it. Other values are shared. */
export function clone<T>(target: T): T;
export function clone(target: unknown): unknown {
  return Array.isArray(target) ? target.map(item => clone(item)) : target;
}

/** A copy cut to `length`, or padded to it with `fill`. */
export function resize<T, Fill = undefined>(
  list: Iterable<T>,
  length: number,
  fill?: Fill
): (T | Fill)[];
export function resize(list: Iterable<unknown>, length: number, fill?: unknown): unknown[] {
  const items = checkList('array.resize', 'list', list);
  checkCount('array.resize', 'length', length);
  return size(length, index => (index < items.length ? items[index] : fill));
}

export { arrange as arange, arrangeMulti as arangeMulti };
