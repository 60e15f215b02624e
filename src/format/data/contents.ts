import { TAG } from './decode';

/** The least length of a value's text, or its items, each with the length of its key and comma. */
export type Contents =
  number | { count: number; pick(at: number): [length: number, item: unknown] | undefined };

/** A class's name that holds across realms, where `instanceof` does not. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function isOmitted(value: unknown): boolean {
  return value === undefined || typeof value === 'function' || typeof value === 'symbol';
}

/**
 * What the encoder would find in a value. No length here is more than what it writes. Getters and
 * `toJSON` are the user's code, which runs once for each value: what they give is not counted.
 */
export function contentsOf(value: unknown): Contents {
  if (typeof value === 'number' || typeof value === 'bigint') {
    return `${value}`.length + (Number.isFinite(value) ? 0 : TAG.length + 18);
  }
  if (typeof value !== 'object' || value === null) {
    return typeof value === 'string' ? value.length + 2 : 'null'.length;
  }
  const type = classOf(value);
  if (ArrayBuffer.isView(value) || type === 'ArrayBuffer' || type === 'SharedArrayBuffer') {
    return ((value as ArrayBuffer).byteLength / 3) * 4;
  }
  if (Array.isArray(value) || type === 'Set') {
    const list = Array.isArray(value) ? value : [...(value as Set<unknown>)];
    return { count: list.length, pick: at => [1, settled(stored(list, `${at}`)) ?? 0] };
  }
  if (['Number', 'String', 'Boolean', 'BigInt'].includes(type)) {
    return 1;
  }
  const map = type === 'Map' ? (value as Map<unknown, unknown>) : undefined;
  const keys = map ? [...map.keys()] : Object.keys(value);
  const pick = (at: number): [number, unknown] | undefined => {
    const name = Object(keys[at]) === keys[at] ? '' : String(keys[at]);
    const item = settled(map ? map.get(keys[at]) : stored(value, name));
    return isOmitted(item) ? undefined : [name.length + 4, item];
  };
  return { count: keys.length, pick };
}

export function stored(holder: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** A value after `toJSON`, or `undefined` where only the user's code could say. */
function settled(value: unknown): unknown {
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value) || !('toJSON' in value)) {
    return value;
  }
  const isPlainDate = classOf(value) === 'Date' && `${value.toJSON}`.includes('[native code]');
  return isPlainDate ? (value as Date).toJSON() : undefined;
}
