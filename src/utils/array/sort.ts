import { type Comparator, comparator, compare, type SortField } from '../order';
import { portableResult } from '../portable';

/** A comparator for `sort`: smallest first, missing values last. */
export function SORT_ASCENDING<T>(a: T, b: T): number {
  return compare(a, b);
}

/** A comparator for `sort`: largest first, missing values last. */
export function SORT_DESCENDING<T>(a: T, b: T): number {
  return compare(a, b, -1);
}

/** A comparator that goes by each field in turn. A leading `-` means descending. */
export function createSort<T>(...fields: SortField<NoInfer<T>>[]): Comparator<T> {
  return portableResult('array.createSort', fields, comparator<T>('array.createSort', fields));
}
