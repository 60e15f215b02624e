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
  const list = new Array(length);
  for (let at = 0; at < length; at++) {
    list[at] = item(at);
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
  return listOf(length, rowMaker(names, columns));
}

/** The engine makes objects from a literal far sooner, but a page's policy may forbid one. */
function rowMaker(names: string[], columns: Column[]): (at: number) => unknown {
  const key = (name: string) => (name === '__proto__' ? '["__proto__"]' : JSON.stringify(name));
  const members = names.map((name, place) => `${key(name)}:c[${place}][at]`);
  try {
    return new Function('c', `return at=>({${members.join()}})`)(columns);
  } catch {
    return at => Object.fromEntries(names.map((name, place) => [name, columns[place]![at]]));
  }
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
  if (!Array.isArray(values)) {
    return undefined;
  }
  const list = new Array(codes.length);
  for (let at = 0; at < codes.length; at++) {
    if ((list[at] = values[codes[at]!]) === undefined) {
      return undefined;
    }
  }
  return list;
}
