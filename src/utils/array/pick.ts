import { checkList, isObject, wrong } from '../check';
import { member } from '../path';

type Key = number | string;
type Keys<K = Key> = K | readonly K[];
type Cell<Row> = Row extends readonly (infer Item)[] ? Item : Row[keyof Row];

/** The first item, or `fallback` when there is none. */
export function peekFirst<T, Fallback = null>(
  list: Iterable<T> | null | undefined,
  fallback?: Fallback
): T | Fallback;
export function peekFirst(list?: Iterable<unknown> | null, fallback: unknown = null): unknown {
  const items = checkList('array.peekFirst', 'list', list ?? []);
  return items.length > 0 ? items[0] : fallback;
}

/** The last item, or `fallback` when there is none. */
export function peekLast<T, Fallback = null>(
  list: Iterable<T> | null | undefined,
  fallback?: Fallback
): T | Fallback;
export function peekLast(list?: Iterable<unknown> | null, fallback: unknown = null): unknown {
  const items = checkList('array.peekLast', 'list', list ?? []);
  return items.length > 0 ? items.at(-1) : fallback;
}

function picker(name: string, keys: readonly Keys[]): (from: unknown) => unknown[] {
  const flat = keys.flat();
  for (const key of flat) {
    if (typeof key !== 'number' && typeof key !== 'string') {
      throw wrong(name, 'each index', 'a number or a property name', key);
    }
  }
  return from => flat.map(key => member(from, key));
}

/** The rows at the given indices. */
export function pickRows<Row>(matrix: Iterable<Row>, ...indices: Keys<number>[]): Row[];
export function pickRows(matrix: Iterable<unknown>, ...indices: Keys[]): unknown[] {
  return picker('array.pickRows', indices)(checkList('array.pickRows', 'matrix', matrix));
}

/** Every row, cut down to the given columns. */
export function pickColumns<Row>(matrix: Iterable<Row>, ...columns: Keys[]): Cell<Row>[][];
export function pickColumns(matrix: Iterable<unknown>, ...columns: Keys[]): unknown[][] {
  const name = 'array.pickColumns';
  return checkList(name, 'matrix', matrix).map(picker(name, columns));
}

export interface Selection {
  rows?: Keys<number> | null;
  columns?: Keys | null;
}

/** The given rows, the given columns, or both. */
export function pick<Row>(
  matrix: Iterable<Row>,
  options?: (Selection & { columns?: null }) | null
): Row[];
export function pick<Row>(matrix: Iterable<Row>, options: Selection): Cell<Row>[][];
export function pick(matrix: Iterable<unknown>, options?: Selection | null): unknown[] {
  const name = 'array.pick (extract)';
  const all = checkList(name, 'matrix', matrix);
  const { rows, columns } = options ?? {};
  if (options != null && (!isObject(options) || Array.isArray(options))) {
    throw wrong(name, 'options', 'an object with rows, columns or both', options);
  }
  const picked = rows == null ? [...all] : picker(name, [rows])(all);
  return columns == null ? picked : picked.map(picker(name, [columns]));
}

export { pick as extract };
