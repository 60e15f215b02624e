/** Readers for one member of a payload. Each forgives what the format forgives, or names the member. */

import { LIMITS } from './limits';
import { PayloadError } from './payload';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object's members. Any other value has none. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** R and Julia write an absent member as `null`, `[]` or `{}`. */
export function isAbsent(value: unknown): boolean {
  return value == null || (typeof value === 'object' && Object.keys(value).length === 0);
}

export function wrong(member: string, expected: string, value: unknown): PayloadError {
  return new PayloadError(`"${member}" must be ${expected}, not ${describe(value)}.`);
}

function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  }
  if (typeof value === 'object' && value !== null) {
    return Array.isArray(value) ? 'a list' : 'an object';
  }
  return typeof value === 'function' ? 'a function' : String(value);
}

export function readText(value: unknown, member: string): string | undefined {
  if (typeof value === 'string') {
    return value;
  }
  if (isAbsent(value)) {
    return undefined;
  }
  throw wrong(member, 'a string', value);
}

export function readFlag(value: unknown, member: string): boolean {
  if (typeof value === 'boolean' || isAbsent(value)) {
    return value === true;
  }
  throw wrong(member, 'true or false', value);
}

export function readRecord(value: unknown, member: string): Record<string, unknown> {
  if (isRecord(value)) {
    return value;
  }
  if (isAbsent(value)) {
    return {};
  }
  throw wrong(member, 'an object', value);
}

export function readList(value: unknown, member: string): unknown[] {
  const list: unknown[] = Array.isArray(value) ? value : isAbsent(value) ? [] : [value];
  if (list.length > LIMITS.entries) {
    throw new PayloadError(
      `"${member}" has ${list.length} entries, and the limit is ${LIMITS.entries}. Combine some.`
    );
  }
  return list;
}

export function readChoice<T extends string>(
  value: unknown,
  member: string,
  choices: readonly T[]
): T {
  const choice = choices.find(choice => choice === value);
  if (choice === undefined) {
    throw wrong(member, `one of ${choices.map(choice => `"${choice}"`).join(', ')}`, value);
  }
  return choice;
}

const NUMBER = /^(\d+(\.\d*)?|\.\d+)/;
const UNIT = /^(%|px|pt|pc|in|cm|mm|q|r?(em|ex|ch|lh|cap|ic)|([sld]?v|cq)(w|h|i|b|min|max))$/;
const EXPRESSION = /^((calc|min|max|clamp|var)\([^;{}]*\)|(min|max|fit)-content)$/;

/** A number of pixels or a CSS length, as a CSS length. */
export function readLength(value: unknown, member: string): string | undefined {
  if (typeof value === 'number' && value >= 0 && Number.isFinite(value)) {
    return `${value}px`;
  }
  if (isAbsent(value)) {
    return undefined;
  }
  if (typeof value === 'string') {
    const length = value.trim();
    const unit = length.toLowerCase().replace(NUMBER, '');
    if (length === '' || length === 'auto') {
      return undefined;
    }
    if (unit === '') {
      return `${Number(length)}px`;
    }
    if (NUMBER.test(length) ? UNIT.test(unit) : EXPRESSION.test(unit)) {
      return length;
    }
  }
  throw wrong(member, 'a number of pixels or a CSS length such as "20em"', value);
}
