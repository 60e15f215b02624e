import { pathWriter } from '../path';

/** Sets `value` at `path`, in place, and returns `target`. */
export function applyArrayValue<T extends object | null | undefined>(
  target: T,
  path: string | number,
  value: unknown
): T {
  const write = pathWriter('array.applyArrayValue', path);
  if (target != null) {
    write(target, value);
  }
  return target;
}

/** Sets `path` in each row, in place: to `values[index]` for an array, otherwise to `values`. */
export function applyArrayValues<T extends object | null | undefined>(
  collection: T,
  path: string | number,
  values: unknown
): T {
  const write = pathWriter('array.applyArrayValues', path);
  const rows: unknown[] = Array.isArray(collection) ? collection : [collection];
  const perRow = Array.isArray(values);
  rows.slice(0, perRow ? values.length : undefined).forEach((row, index) => {
    if (row != null) {
      write(row, perRow ? values[index] : values);
    }
  });
  return collection;
}
