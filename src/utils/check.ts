// Each check takes `name`, the helper that the user called, so that its error can name it.

function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
    case 'function':
      return 'a function';
    case 'object':
      if (value === null) {
        return 'null';
      }
      return Array.isArray(value) ? 'an array' : 'an object';
    default:
      return String(value);
  }
}

export function wrong(name: string, what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name}: ${what} must be ${expected}, but is ${describe(value)}.`);
}

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

/** `instanceof` would miss a date from another realm, such as a kernel's `vm` context. */
export function isKind(value: unknown, kind: 'Date' | 'Map' | 'Set' | 'Object'): boolean {
  return isObject(value) && Object.prototype.toString.call(value) === `[object ${kind}]`;
}

/** An array is returned as it is, so callers must not change the result. */
export function checkList<T>(name: string, what: string, value: Iterable<T>): readonly T[] {
  if (Array.isArray(value)) {
    return value;
  }
  if (!isObject(value) || !(Symbol.iterator in value)) {
    throw wrong(name, what, 'an array or another iterable object', value);
  }
  return Array.from(value);
}

export function checkFunction(name: string, what: string, value: unknown): void {
  if (typeof value !== 'function') {
    throw wrong(name, what, 'a function', value);
  }
}

export function checkNumber(name: string, what: string, value: number): void {
  if (!Number.isFinite(value)) {
    throw wrong(name, what, 'a finite number', value);
  }
}

const LONGEST_ARRAY = 2 ** 32 - 1;

export function checkCount(name: string, what: string, value: number, least = 0): void {
  if (!Number.isInteger(value) || value < least || value > LONGEST_ARRAY) {
    throw wrong(name, what, `a whole number from ${least} to ${LONGEST_ARRAY}`, value);
  }
}
