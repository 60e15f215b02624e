import { checkList, wrong } from './check';
import { member, pathReader } from './path';

/** A property name or a dotted path. The row's own names are offered for completion. */
export type Path<T> = (keyof T & string) | (string & {});

/** Picks a value from a row. Without one, the row is the value. */
export type Accessor<T> = ((row: T) => unknown) | Path<T> | number | null | undefined;

/** An accessor whose function also gets the index and the list, as in `Array.map`. */
export type IndexedAccessor<T> =
  ((row: T, index: number, rows: readonly T[]) => unknown) | Path<T> | number | null | undefined;

type Member<T, Key> = T extends null | undefined
  ? null
  : Key extends keyof T
    ? T[Key]
    : Key extends `${number}`
      ? T[number & keyof T]
      : unknown;

type At<T, P> = P extends keyof T
  ? T[P]
  : P extends `${infer Head}[${infer Index}]${infer Rest}`
    ? At<T, `${Head}.${Index}${Rest}`>
    : P extends `${infer Head}.${infer Rest}`
      ? At<Head extends '' ? T : Member<T, Head>, Rest>
      : Member<T, P>;

/** The type of what accessor `A` picks from a row of type `T`. */
export type Picked<T, A> = undefined extends A
  ? T
  : A extends null | ''
    ? T
    : A extends (...args: never[]) => infer Value
      ? Value
      : At<T, A>;

export function reader<T, A>(name: string, accessor?: A): (row: T) => Picked<T, A>;
export function reader(name: string, accessor?: unknown): (row: unknown) => unknown {
  if (accessor == null || accessor === '') {
    return row => row;
  }
  switch (typeof accessor) {
    case 'function':
      return row => accessor(row);
    case 'string':
      return pathReader(accessor);
    case 'number':
      return row => member(row, accessor);
    default:
      throw wrong(name, 'the accessor', 'a function, a property name, a path or null', accessor);
  }
}

/** A new array with each row's value. */
export function values<T, A>(name: string, collection: Iterable<T>, accessor?: A): Picked<T, A>[] {
  return Array.from(checkList(name, 'collection', collection), reader<T, A>(name, accessor));
}

/** As `values`, for an `IndexedAccessor`. */
export function indexedValues<T, A>(
  name: string,
  collection: Iterable<T>,
  accessor?: A
): Picked<T, A>[] {
  if (typeof accessor !== 'function') {
    return values(name, collection, accessor);
  }
  const rows = checkList(name, 'collection', collection);
  return Array.from(rows, (row, index) => accessor(row, index, rows));
}
