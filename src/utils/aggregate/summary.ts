import * as d3 from 'd3-array';
import { type Accessor, type Picked, values } from '../accessor';
import { compare, isPresent } from '../order';
import { numbers } from './numbers';

type Extreme<T, A> = NonNullable<Picked<T, A>> | undefined;

function least<V>(list: V[], direction: number): NonNullable<V> | undefined {
  return d3.least(list.filter(isPresent), (a, b) => compare(a, b, direction));
}

/** The smallest value, by `<`. */
export function min<T, const A extends Accessor<T>>(
  collection: Iterable<T>,
  accessor?: A
): Extreme<T, A> {
  return least(values('aggregate.min', collection, accessor), 1);
}

/** The largest value, by `>`. */
export function max<T, const A extends Accessor<T>>(
  collection: Iterable<T>,
  accessor?: A
): Extreme<T, A> {
  return least(values('aggregate.max', collection, accessor), -1);
}

/** The smallest and the largest value. */
export function extent<T, const A extends Accessor<T>>(
  collection: Iterable<T>,
  accessor?: A
): { min: Extreme<T, A>; max: Extreme<T, A> } {
  const list = values('aggregate.extent', collection, accessor);
  return { min: least(list, 1), max: least(list, -1) };
}

function numbersOf<T>(name: string, collection: Iterable<T>, accessor: Accessor<T>): number[] {
  return numbers(name, values(name, collection, accessor));
}

/** The largest value minus the smallest. */
export function difference<T>(collection: Iterable<T>, accessor?: Accessor<T>): number {
  const [low = NaN, high = NaN] = d3.extent(
    numbersOf('aggregate.difference', collection, accessor)
  );
  return high - low;
}

/** The sum of the values. */
export function sum<T>(collection: Iterable<T>, accessor?: Accessor<T>): number {
  return d3.sum(numbersOf('aggregate.sum', collection, accessor));
}

/** The mean of the values. */
export function avgMean<T>(collection: Iterable<T>, accessor?: Accessor<T>): number {
  return d3.mean(numbersOf('aggregate.avgMean', collection, accessor)) ?? NaN;
}
