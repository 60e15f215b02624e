import { wrong } from '../check';
import { isPresent, unwrap } from '../order';

/** Whether a value counts in arithmetic. Blank text is an empty cell, not zero. */
export function isFilled<T>(value: T): value is NonNullable<T> {
  return typeof value === 'string' ? value.trim() !== '' : isPresent(value);
}

/** The number that a number, a boolean, a date or numeric text stands for; otherwise NaN. */
export function toNumber(value: unknown): number {
  const plain = unwrap(value);
  // Number([]) would be 0.
  return typeof plain === 'object' || typeof plain === 'symbol' ? NaN : Number(plain);
}

export function checkNumeric(name: string, value: unknown): number {
  const number = toNumber(value);
  if (Number.isNaN(number)) {
    throw wrong(name, 'each value', 'a number', value);
  }
  return number;
}

export function numbers(name: string, values: readonly unknown[]): number[] {
  return values.filter(isFilled).map(value => checkNumeric(name, value));
}
