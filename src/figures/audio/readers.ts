/** Readers of options. Whatever has no reader is dropped, so a figure cannot hand wavesurfer more. */

import { isAbsent, readChoice, readFlag, readRecord, wrong } from '../../format/members';
import { PayloadError } from '../../format/payload';

export type Reader<T> = (value: unknown, member: string) => T;
export type Read<Readers> = {
  [Name in keyof Readers]?: Readers[Name] extends Reader<infer T> ? T : never;
};

export function record<Readers extends Record<string, Reader<unknown>>>(
  readers: Readers
): Reader<Read<Readers>> {
  return (value, member) => {
    const given = readRecord(value, member);
    const entries = Object.entries(readers)
      .map(([name, read]) => {
        const item = given[name];
        return [name, item == null ? undefined : read(item, `${member}.${name}`)];
      })
      .filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries);
  };
}

/** A part that `true` or its own options turn on. */
export function part<T>(read: Reader<T>): Reader<T | undefined> {
  return (value, member) => {
    const isOff = value === false || (Array.isArray(value) && value.length === 0);
    return isOff ? undefined : read(value === true ? {} : value, member);
  };
}

/** Makes `read` take the `[]` and `{}` that R and Julia write for an absent value. */
function optional<T>(read: Reader<T>): Reader<T | undefined> {
  return (value, member) => (isAbsent(value) ? undefined : read(value, member));
}

export function list<T>(read: Reader<T>, most: number): Reader<T[] | undefined> {
  return optional((value, member) => {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (items.length > most) {
      throw new PayloadError(`"${member}" has ${items.length} entries, and the limit is ${most}.`);
    }
    return items.map((item, index) => read(item, `${member}[${index}]`));
  });
}

export function number(least: number, most: number): Reader<number | undefined> {
  return optional((value, member) => {
    if (typeof value === 'number' && value >= least && value <= most) {
      return value;
    }
    const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
    throw wrong(member, `a number ${range}`, value);
  });
}

export function choice<T extends string>(...choices: T[]): Reader<T | undefined> {
  return optional((value, member) => readChoice(value, member, choices));
}

export const flag = optional(readFlag);

export const label = optional((value, member) => {
  if (typeof value === 'object') {
    throw wrong(member, 'a string', value);
  }
  return String(value);
});

export const color = optional((value, member) => {
  // A canvas knows neither variables nor keywords such as "inherit".
  const isLiteral = typeof value === 'string' && !/var\(|inherit|initial|unset|revert/i.test(value);
  if (isLiteral && CSS.supports('color', value)) {
    return value;
  }
  throw wrong(member, 'a colour such as "teal" or "#08f"', value);
});

/** One colour, or the stops of a gradient. */
export const colors = optional((value, member) =>
  list(color, 64)(value, member)?.filter(stop => stop !== undefined)
);
