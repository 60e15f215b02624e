/** Packs a value for the kernel, and checks that a message fits. */

import { classOf, isOmitted } from '../../format/data/contents';
import { TAG, TYPED_ARRAYS, decodeData } from '../../format/data/decode';
import { LIMITS } from '../../format/limits';
import type { Change, Packed } from './messages';

/** Bytes. Jupyter's server drops the connection at 10 MiB, and a message has a header too. */
export const LARGEST_MESSAGE = 10 * 2 ** 20 - 8192;
/** The state around a value, and a tag in it, take levels too. */
const DEEPEST = LIMITS.nesting - 4;
const UNSENDABLE = /^(Promise|Blob|File|Window|Generator|.* Iterator|.*Element|.*Event)$/;

export function unpack({ json, labels, buffers }: Packed): unknown {
  return decodeData({ json, labels, buffers, tagged: true });
}

/** As `dataJson`, with a copy of each binary value in `buffers`. Errors call the value `name`. */
export function pack(root: unknown, name: string): Packed {
  const buffers: ArrayBuffer[] = [];
  const open: unknown[] = [];
  const tag = (type: string, json: string) => `{"${TAG}":["${type}",${json}]}`;

  function write(given: unknown, depth: number): string {
    const value = simplest(given);
    if (typeof value === 'number' && Number.isFinite(value)) {
      // Python would read these as integers, and lose the sign or send a BigInt back.
      const isFloat = Math.abs(value) > Number.MAX_SAFE_INTEGER;
      return Object.is(value, -0) ? '-0.0' : isFloat ? value.toExponential() : `${value}`;
    }
    if (typeof value === 'number' || typeof value === 'bigint') {
      return tag(typeof value, `"${value}"`);
    }
    if (typeof value !== 'object' || value === null) {
      return JSON.stringify(value) ?? 'null';
    }
    const type = classOf(value);
    if (ArrayBuffer.isView(value) || type === 'ArrayBuffer') {
      const kind = TYPED_ARRAYS.includes(type) ? type : 'DataView';
      return tag(kind, `${buffers.push(bytesOf(value as ArrayBuffer).slice().buffer) - 1}`);
    }
    if (open.includes(value)) {
      throw new TypeError(`${name} is circular: it refers to an object that contains it.`);
    }
    if (depth > DEEPEST) {
      throw new RangeError(`${name} is nested more than ${DEEPEST} levels deep. Flatten it.`);
    }
    if (UNSENDABLE.test(type)) {
      throw new TypeError(`${name} holds a value of type ${type}, which cannot leave the page.`);
    }
    open.push(value);
    const text =
      Array.isArray(value) || type === 'Set'
        ? `[${Array.from(value as unknown[], item => write(item, depth + 1)).join()}]`
        : writeRecord(type === 'Map' ? Object.fromEntries(value as []) : value, depth);
    open.pop();
    return text;
  }

  function writeRecord(record: object, depth: number): string {
    const members = Object.entries(record).filter(([, item]) => !isOmitted(item));
    const isEscaped = members.some(([key]) => key === TAG);
    const parts = members.map(([key, item]) =>
      isEscaped
        ? `[${JSON.stringify(key)},${write(item, depth + 4)}]`
        : `${JSON.stringify(key)}:${write(item, depth + 1)}`
    );
    return isEscaped ? tag('object', `[${parts.join()}]`) : `{${parts.join()}}`;
  }

  return { json: write(root, 1), buffers };
}

function simplest(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    return value;
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    return value.toJSON();
  }
  return /^(Number|String|Boolean|BigInt)$/.test(classOf(value)) ? value.valueOf() : value;
}

export function bytesOf(value: ArrayBuffer | ArrayBufferView): Uint8Array<ArrayBuffer> {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer as ArrayBuffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** No fewer bytes than `changes` take in a message. */
export function sizeOf(changes: Iterable<Change>): number {
  let size = 0;
  for (const [key, { json, buffers }] of changes) {
    const text = key + json;
    size += 64 + (text.length < 1000 ? 6 * text.length : new Blob([JSON.stringify(text)]).size);
    size += buffers.reduce((sum, buffer) => sum + 8 + buffer.byteLength, 0);
  }
  return size;
}

export function checkFits(changes: Change[]): void {
  const size = sizeOf(changes);
  if (size > LARGEST_MESSAGE) {
    const names = changes.map(([key]) => `"${key}"`).join(', ');
    throw new RangeError(
      `${names} would take ${(size / 2 ** 20).toFixed(1)} MiB, and a message to the kernel must ` +
        'be under 10 MiB. Send it in pieces.'
    );
  }
}

/** Whether setting `b` in place of `a` changes nothing. */
export function isSame(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) {
    return true;
  }
  const type = classOf(a);
  if (type !== classOf(b) || depth > DEEPEST) {
    return false;
  }
  if (ArrayBuffer.isView(a)) {
    const [ours, theirs] = [bytesOf(a), bytesOf(b as DataView)];
    let at = 0;
    while (at < ours.length && ours[at] === theirs[at]) {
      at++;
    }
    return at === ours.length && at === theirs.length;
  }
  if (type !== 'Array' && type !== 'Object') {
    return false;
  }
  const [ours, theirs] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  const keys = Object.keys(ours);
  return (
    keys.length === Object.keys(theirs).length &&
    keys.every(key => Object.hasOwn(theirs, key) && isSame(ours[key], theirs[key], depth + 1)) &&
    // A frame's labels are not enumerable.
    (type !== 'Array' || isSame(ours.index, theirs.index, depth + 1))
  );
}
