import { quickselect } from 'd3-array';
import { type IndexedAccessor, indexedValues, type Picked } from '../accessor';
import { isKind, wrong } from '../check';
import { type Comparator, compare } from '../order';
import { checkNumeric, isFilled, toNumber } from './numbers';

type Ranked<T, A> = NonNullable<Picked<T, A>> | undefined;
type Median<V> = V extends number ? number : V | number;

const byNumber = (a: unknown, b: unknown) => compare(toNumber(a), toNumber(b));

/** The value that sorting would put at `index`, in linear time. Reorders the list. */
function nth<V>(list: V[], index: number, order: Comparator<unknown>): V | undefined {
  quickselect(list, index, 0, list.length - 1, order);
  return list[index];
}

/** The middle value, or the mean of the two middle values. */
export function avgMedian<T, const A extends IndexedAccessor<T>>(
  collection: Iterable<T>,
  accessor?: A
): Median<NonNullable<Picked<T, A>>>;
export function avgMedian(collection: Iterable<unknown>, accessor?: unknown): unknown {
  const name = 'aggregate.avgMedian';
  const list = indexedValues(name, collection, accessor).filter(isFilled);
  list.forEach(value => checkNumeric(name, value));
  if (list.length === 0) {
    return NaN;
  }
  const upper = nth(list, Math.floor(list.length / 2), byNumber);
  if (list.length % 2 === 1) {
    return upper;
  }
  const middle = (toNumber(nth(list, list.length / 2 - 1, byNumber)) + toNumber(upper)) / 2;
  return isKind(upper, 'Date') ? new Date(middle) : middle;
}

function toFraction(name: string, pct: unknown): number {
  const number = typeof pct === 'string' && isFilled(pct) ? Number(pct) : pct;
  if (typeof number !== 'number' || !(number >= 0 && number <= 100)) {
    throw wrong(name, 'pct', 'a number from 0 to 100', pct);
  }
  return number < 1 ? number : number / 100;
}

function ranker<T, A>(name: string, collection: Iterable<T> | null, accessor?: A) {
  const list = indexedValues(name, collection ?? [], accessor).filter(isFilled);
  const order = list.some(value => Number.isNaN(toNumber(value))) ? compare : byNumber;
  return (pct: unknown): Ranked<T, A> => {
    // 0.07 * 100 is 7.000000000000001, which must not be rounded up to rank 8.
    const rank = Math.ceil(Number((toFraction(name, pct) * list.length).toPrecision(14)));
    return nth(list, Math.max(rank - 1, 0), order);
  };
}

/** The nearest-rank percentile. A `pct` strictly between 0 and 1 is a fraction. */
export function percentile<T, const A extends IndexedAccessor<T>>(
  collection: Iterable<T> | null,
  accessor: A,
  pct: number
): Ranked<T, A>;
export function percentile<T, const A extends IndexedAccessor<T>>(
  collection: Iterable<T> | null,
  accessor: A,
  pct: readonly number[]
): Ranked<T, A>[];
export function percentile(
  collection: Iterable<unknown> | null,
  accessor: unknown,
  pct: unknown
): unknown {
  const at = ranker('aggregate.percentile', collection, accessor);
  return Array.isArray(pct) ? pct.map(at) : at(pct);
}

type FixedPercentile = <T, const A extends IndexedAccessor<T>>(
  collection: Iterable<T> | null,
  accessor?: A
) => Ranked<T, A>;

function fixed(pct: number): FixedPercentile {
  const name = `aggregate.percentile_${String(pct).padStart(2, '0')}`;
  return (collection, accessor) => ranker(name, collection, accessor)(pct);
}

export const percentile_01 = fixed(1);
export const percentile_05 = fixed(5);
export const percentile_10 = fixed(10);
export const percentile_25 = fixed(25);
export const percentile_50 = fixed(50);
export const percentile_75 = fixed(75);
export const percentile_90 = fixed(90);
export const percentile_95 = fixed(95);
export const percentile_99 = fixed(99);
