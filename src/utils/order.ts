import { type Accessor, reader } from './accessor';
import { isObject } from './check';

export type Comparator<T> = (a: T, b: T) => number;

/** An accessor, or `-` and a name for descending order. `'-'` alone is the row, descending. */
export type SortField<T> = Accessor<T> | `-${keyof T & string}`;

/** What an object such as a date or a decimal stands for. Other values are returned as they are. */
export function unwrap(value: unknown): unknown {
  return isObject(value) && typeof value.valueOf === 'function' ? value.valueOf() : value;
}

/** Whether a value is anything but null, undefined, NaN or an invalid date. */
export function isPresent<T>(value: T): value is NonNullable<T> {
  return value != null && !Number.isNaN(unwrap(value));
}

/** Compares with `<`. Missing values, which `<` cannot place, come last in both directions. */
export function compare(a: unknown, b: unknown, direction = 1): number {
  if (!isPresent(a) || !isPresent(b)) {
    return Number(isPresent(b)) - Number(isPresent(a));
  }
  return a < b ? -direction : a > b ? direction : 0;
}

export function comparator<T>(name: string, fields: readonly SortField<T>[]): Comparator<T> {
  const keys = (fields.length > 0 ? fields : [null]).map(field => {
    const descending = typeof field === 'string' && field.startsWith('-');
    const read = reader<T, unknown>(name, descending ? field.slice(1) : field);
    return { read, direction: descending ? -1 : 1 };
  });
  return (a, b) => {
    for (const { read, direction } of keys) {
      const order = compare(read(a), read(b), direction);
      if (order !== 0) {
        return order;
      }
    }
    return 0;
  };
}
