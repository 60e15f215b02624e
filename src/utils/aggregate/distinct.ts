import {
  type Accessor,
  type IndexedAccessor,
  indexedValues,
  type Picked,
  values
} from '../accessor';
import { checkFunction, checkList, isKind, isObject } from '../check';

/** Turns a value into what it is compared by, such as a date into its day. */
type Uniquifier<T, A, Key> = ((value: Picked<T, A>) => Key) | null;
type Compared<T, A, Key> = [Key] extends [never] ? Picked<T, A> : Key;
type Flat<V> = V extends readonly (infer Item)[] | ReadonlySet<infer Item> ? Item : V;
type Distinct<T, A, Key> = [Key] extends [never] ? Flat<Picked<T, A>> : Key;
type Counted<V> = V extends undefined ? null : V;

function keys<V>(name: string, list: V[], uniquifier?: ((value: V) => unknown) | null): unknown[] {
  if (uniquifier == null) {
    return list;
  }
  checkFunction(name, 'the uniquifier', uniquifier);
  return list.map(value => uniquifier(value));
}

function distinctSet<T, A>(
  name: string,
  collection: Iterable<T>,
  accessor?: A,
  uniquifier?: Uniquifier<T, A, unknown>
): Set<unknown> {
  const list = indexedValues(name, collection, accessor);
  const spread = (value: unknown) => (isKind(value, 'Set') ? [...(value as Set<unknown>)] : value);
  return new Set(uniquifier == null ? list.flatMap(spread) : keys(name, list, uniquifier));
}

function tally<T, A>(
  name: string,
  collection: Iterable<T>,
  accessor?: A,
  uniquifier?: Uniquifier<T, A, unknown>
): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  for (const key of keys(name, values(name, collection, accessor), uniquifier)) {
    counts.set(key ?? null, (counts.get(key ?? null) ?? 0) + 1);
  }
  return counts;
}

/** Each value once, in order. With no uniquifier, arrays and sets are flattened once. */
export function unique<T, const A extends IndexedAccessor<T>, Key = never>(
  collection: Iterable<T>,
  accessor?: A,
  uniquifier?: Uniquifier<T, A, Key>
): Distinct<T, A, Key>[] {
  const found = distinctSet('aggregate.unique', collection, accessor, uniquifier);
  return [...found] as Distinct<T, A, Key>[];
}

/** How many values `unique` gives. */
export function distinct<T, const A extends IndexedAccessor<T>>(
  collection: Iterable<T>,
  accessor?: A,
  uniquifier?: Uniquifier<T, A, unknown>
): number {
  return distinctSet('aggregate.distinct', collection, accessor, uniquifier).size;
}

/** A map from each value to how often it occurs. `undefined` is counted as `null`. */
export function countMap<T, const A extends Accessor<T>, Key = never>(
  collection: Iterable<T>,
  accessor?: A,
  uniquifier?: Uniquifier<T, A, Key>
): Map<Counted<Compared<T, A, Key>>, number> {
  const counts = tally('aggregate.countMap', collection, accessor, uniquifier);
  return counts as Map<Counted<Compared<T, A, Key>>, number>;
}

function toJson(_key: string, value: unknown): unknown {
  if (isKind(value, 'Map') || isKind(value, 'Set')) {
    const items = Array.from(value as Iterable<unknown>);
    return isKind(value, 'Map') ? { dataType: 'Map', value: items } : items;
  }
  return typeof value === 'bigint' ? String(value) : value;
}

function label(value: unknown): string {
  if (!isObject(value)) {
    return String(value);
  }
  try {
    const text = JSON.stringify(value, toJson);
    return isKind(value, 'Date') ? (JSON.parse(text) ?? 'Invalid Date') : text;
  } catch (cause) {
    throw new TypeError('aggregate.count: a value has no JSON form. Use countMap.', { cause });
  }
}

/** An object from each value, as text, to how often it occurs. */
export function count<T, const A extends Accessor<T>>(
  collection: Iterable<T>,
  accessor?: A,
  uniquifier?: Uniquifier<T, A, unknown>
): Record<string, number> {
  const counts = new Map<string, number>();
  for (const [value, times] of tally('aggregate.count', collection, accessor, uniquifier)) {
    const key = label(value);
    counts.set(key, (counts.get(key) ?? 0) + times);
  }
  return Object.fromEntries(counts);
}

/** The values that occur more than once. */
export function duplicates<T, const A extends Accessor<T>, Key = never>(
  collection: Iterable<T>,
  accessor?: A,
  uniquifier?: Uniquifier<T, A, Key>
): Counted<Compared<T, A, Key>>[] {
  const counts = tally('aggregate.duplicates', collection, accessor, uniquifier);
  const repeated = [...counts].filter(([, times]) => times > 1).map(([value]) => value);
  return repeated as Counted<Compared<T, A, Key>>[];
}

/** Whether no value occurs twice. */
export function isUnique<T>(collection: Iterable<T>, accessor?: Accessor<T>): boolean {
  const list = values('aggregate.isUnique', collection, accessor);
  return new Set(list).size === list.length;
}

/** The values that `superset` lacks. */
export function notIn<T, const A extends Accessor<T>>(
  collection: Iterable<T>,
  accessor: A,
  superset?: Iterable<unknown> | null
): Set<Picked<T, A>> {
  const name = 'aggregate.notIn';
  const list = values(name, collection, accessor);
  const known = new Set(
    typeof superset === 'string' ? superset : checkList(name, 'superset', superset ?? [])
  );
  return new Set(list.filter(value => !known.has(value)));
}
