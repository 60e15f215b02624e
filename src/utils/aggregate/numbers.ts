import { wrong } from '../check';
import { isPresent } from '../order';

/** Whether a value counts in arithmetic. Blank text is an empty cell, not zero. */
export function isFilled<T>(value: T): value is NonNullable<T> {
  return typeof value === 'string' ? value.trim() !== '' : isPresent(value);
}

/** The number that a number, a boolean, a date or numeric text stands for; otherwise NaN. */
export function toNumber(value: unknown): number {
  if (typeof value === 'object') {
    // Number([]) is 0, while a date or a decimal has a `valueOf` that means something.
    const primitive: unknown = value?.valueOf?.();
    return typeof primitive === 'object' ? NaN : Number(primitive);
  }
  return typeof value === 'symbol' ? NaN : Number(value);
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
