import {
  type Accessor,
  type IndexedAccessor,
  indexedValues,
  type Picked,
  reader
} from '../accessor';
import { checkCount, checkFunction, checkList, isKind, isObject, wrong } from '../check';
import { comparator, compare, type SortField } from '../order';
import { portableResult } from '../portable';

/** Each row's value. */
export function property<T, const A extends IndexedAccessor<T>>(
  collection: Iterable<T> | null,
  accessor?: A
): Picked<T, A>[] {
  return indexedValues('aggregate.property', collection ?? [], accessor);
}

/** The number of rows. */
export function length(collection: Iterable<unknown>): number {
  return checkList('aggregate.length', 'collection', collection).length;
}

/** The first value that is neither null nor undefined, or null. */
export function first<T, const A extends Accessor<T>>(
  collection: Iterable<T>,
  accessor?: A
): NonNullable<Picked<T, A>> | null {
  const name = 'aggregate.first';
  const read = reader<T, A>(name, accessor);
  for (const row of checkList(name, 'collection', collection)) {
    const value = read(row);
    if (value != null) {
      return value;
    }
  }
  return null;
}

type KeyOfAny<T> = T extends object ? keyof T : never;
type ValueOfAny<T, Key> = T extends object ? (Key extends keyof T ? T[Key] : never) : never;
type Cell<T> = ValueOfAny<T, KeyOfAny<T>>;
type Coalesced<T> = { [Key in KeyOfAny<T>]?: NonNullable<ValueOfAny<T, Key>> };

/** One object with each property's first non-null value, or the last one that `takes` accepts. */
export function coalesce<T>(
  collection: Iterable<T>,
  takes?: ((value: Cell<T>, current: Cell<T> | undefined, key: string, row: T) => unknown) | null
): Coalesced<T> {
  const name = 'aggregate.coalesce';
  const accepts = takes ?? ((value, current) => value != null && current == null);
  checkFunction(name, 'the second argument', accepts);
  const found = new Map<string, Cell<T>>();
  for (const row of checkList(name, 'collection', collection)) {
    if (row != null && !isObject(row)) {
      throw wrong(name, 'each row', 'an object or null', row);
    }
    for (const [key, value] of Object.entries(row ?? {}) as [string, Cell<T>][]) {
      if (accepts(value, found.get(key), key, row)) {
        found.set(key, value);
      }
    }
  }
  return Object.fromEntries(found) as Coalesced<T>;
}

/** Records have no order of their own, so they go by the value that is asked for. */
function largestFirst<T>(name: string, rows: readonly T[], accessor: unknown): T[] {
  const picked = rows.some(row => isObject(row) && !isKind(row, 'Date'))
    ? indexedValues(name, rows, accessor)
    : rows;
  return Array.from(rows, (row, index) => ({ row, value: picked[index] }))
    .sort((a, b) => compare(a.value, b.value, -1))
    .map(({ row }) => row);
}

/** The values of the first `count` rows in the order of `sortFields`; by default, the largest. */
export function topValues<T, const A extends IndexedAccessor<T>>(
  collection: Iterable<T> | null,
  count = 5,
  accessor?: A,
  ...sortFields: SortField<T>[]
): Picked<T, A>[] {
  const name = 'aggregate.topValues';
  const rows = checkList(name, 'collection', collection ?? []);
  if (count !== Infinity) {
    checkCount(name, 'the number of values', count);
  }
  const sorted =
    sortFields.length > 0
      ? [...rows].sort(comparator(name, sortFields))
      : largestFirst(name, rows, accessor);
  return indexedValues(name, sorted.slice(0, count), accessor);
}

/** Fixes every argument of `fn` but the first, the collection. */
export function deferCollection<Collection, Rest extends unknown[], Result>(
  fn: (collection: Collection, ...rest: Rest) => Result,
  ...rest: Rest
): (collection: Collection) => Result {
  const name = 'aggregate.deferCollection';
  checkFunction(name, 'the first argument', fn);
  return portableResult(name, [fn, ...rest], (collection: Collection) => fn(collection, ...rest));
}

export { deferCollection as defer };
