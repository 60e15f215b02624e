/** Reads the tags of large tables. See "Large tables" in docs/format.md. */

import { checkSize } from '../limits';
import { isRecord } from '../members';

type Column = ArrayLike<unknown>;

/** Characters that a table's value counts as, however small its column. It takes a page's memory. */
export const LEAST_VALUE = 6;

/** What a tag stands for, from its decoded `content`. `undefined` if that is malformed. */
export function fromColumns(type: string, content: unknown): unknown[] | undefined {
  if (type === 'table') {
    return isRecord(content) ? rowsOf(content) : undefined;
  }
  const [numbers, ...rest] = Array.isArray(content) ? content : [];
  if (!isTyped(numbers)) {
    return undefined;
  }
  return type === 'array' ? nested(numbers, rest) : decoded(numbers, rest[0]);
}

function isTyped(value: unknown): value is ArrayLike<number> {
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** Several times quicker than `Array.from`. */
function listOf(length: number, item: (at: number) => unknown): unknown[] {
  const list = [];
  for (let at = 0; at < length; at++) {
    list.push(item(at));
  }
  return list;
}

function rowsOf(table: Record<string, unknown>): unknown[] | undefined {
  const names = Object.keys(table);
  const columns = Object.values(table) as Column[];
  const length = columns[0]?.length ?? -1;
  const fits = (column: Column) =>
    (Array.isArray(column) || isTyped(column)) && column.length === length;
  if (length < 0 || !columns.every(fits)) {
    return undefined;
  }
  checkSize(length * names.length * LEAST_VALUE);
  // A copy has all its keys from the start, `__proto__` too.
  const first = Object.fromEntries(names.map((name, at) => [name, columns[at]![0]]));
  return listOf(length, at => {
    const row = { ...first };
    for (let place = 0; place < names.length; place++) {
      row[names[place]!] = columns[place]![at];
    }
    return row;
  });
}

function nested(numbers: ArrayLike<number>, widths: unknown[]): unknown[] | undefined {
  checkSize(numbers.length * 2);
  const isShape =
    widths.length < 4 && widths.every(width => Number.isInteger(width) && Number(width) > 0);
  const sizes = widths.map((_, level) =>
    widths.slice(level).reduce<number>((all, one) => all * Number(one), 1)
  );
  const part = (start: number, length: number, level: number): unknown[] => {
    const size = sizes[level];
    return size
      ? listOf(length / size, at => part(start + at * size, size, level + 1))
      : listOf(length, at => numbers[start + at]);
  };
  return isShape && numbers.length % (sizes[0] ?? 1) === 0 ? part(0, numbers.length, 0) : undefined;
}

function decoded(codes: ArrayLike<number>, values: unknown): unknown[] | undefined {
  const list = Array.isArray(values) ? listOf(codes.length, at => values[codes[at]!]) : undefined;
  return list?.includes(undefined) ? undefined : list;
}
