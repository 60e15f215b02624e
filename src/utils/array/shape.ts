import { checkCount, checkList } from '../check';
import { member } from '../path';
import { size } from './create';

type Cell<Row> = Row extends readonly (infer Item)[] ? Item : Row;

/** Whether `target` is an array that holds an array. */
export function isMultiDimensional(target: unknown): boolean {
  return Array.isArray(target) && target.some(item => Array.isArray(item));
}

/** The length of the longest row. */
export function arrayLength2d(matrix: Iterable<unknown> | null): number {
  return checkList('array.arrayLength2d', 'matrix', matrix ?? []).reduce<number>(
    (longest, row) => Math.max(longest, Number(member(row, 'length')) || 0),
    0
  );
}

/** Turns rows into columns. A flat list becomes one column. */
export function transpose<Row>(matrix: Iterable<Row> | null): Cell<Row>[][];
export function transpose(matrix: Iterable<unknown> | null): unknown[][] {
  const list = checkList('array.transpose', 'matrix', matrix ?? []);
  const rows = Array.from(list, row => (Array.isArray(row) ? row : [row]));
  if (!Array.isArray(list[0])) {
    return Array.from(list, item => [item]);
  }
  return size(arrayLength2d(rows), column => rows.map(row => row[column]));
}

/** Deals the cells of a list or a matrix into rows of `columns` cells. */
export function reshape<Row>(source: Iterable<Row>, columns: number): Cell<Row>[][];
export function reshape(source: Iterable<unknown>, columns: number): unknown[][] {
  const cells = checkList('array.reshape', 'source', source).flat();
  checkCount('array.reshape', 'the number of columns', columns, 1);
  return size(Math.ceil(cells.length / columns), row =>
    cells.slice(row * columns, (row + 1) * columns)
  );
}

type Cells<List> =
  List extends Iterable<infer Item> ? ([Item] extends [readonly unknown[]] ? Item : [Item]) : never;
type Zipped<Lists> = Lists extends [infer List, ...infer Rest]
  ? [...Cells<List>, ...Zipped<Rest>]
  : Lists extends []
    ? []
    : unknown[];

/** Joins the items at each index into a row, as far as the shortest list. Rows are spliced in. */
export function zip<Lists extends [Iterable<unknown>, Iterable<unknown>, ...Iterable<unknown>[]]>(
  ...lists: Lists
): Zipped<Lists>[];
export function zip(...lists: Iterable<unknown>[]): unknown[] {
  const columns = size(Math.max(lists.length, 2), index => {
    const list = lists[index] as Iterable<unknown>;
    return typeof list === 'string'
      ? Array.from(list)
      : checkList('array.zip', `argument ${index + 1}`, list);
  });
  const shortest = columns.reduce((length, column) => Math.min(length, column.length), Infinity);
  return size(shortest, index => columns.flatMap(column => column[index]));
}
