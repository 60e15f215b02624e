import { LEAST_VALUE } from './columns';
import { classOf, isOmitted } from './contents';
import { TAG, TYPED_ARRAYS } from './decode';
import { exceeds } from './forecast';
import { LIMITS, checkSize, tooDeep, tooLarge } from '../limits';
import { PayloadError } from '../payload';
import { Tagged, tableOf } from './table';

type Key = string | number;

/** How much has been written, and the way from the top to the value being written. */
interface Writer {
  /** Whether tags may be written. */
  tagged: boolean;
  size: number;
  depth: number;
  ancestors: object[];
  /** The size before each ancestor. */
  starts: number[];
  /** The size at which to look ahead next, and the values that have been sampled. */
  forecastAt: number;
  foreseen: Set<object>;
  path: Key[];
  /** A list that holds another twice, nested 50 deep, would otherwise be slow to refuse. */
  written: Map<object, { depth: number; text: string }>;
}

/** Shorter texts are not remembered, so that a million rows cost no million entries. */
const LONG = 1024;
/** Joining this many items at a time keeps memory close to the size of the text. */
const CHUNK = 4096;
/** The levels that a table's own tags take. */
const TABLE_DEPTH = 12;
/** Small data is spared the forecast, which starts after this many characters. */
const FIRST_FORECAST = 1_000_000;
const FORECAST_GAP = 8_000_000;

/**
 * A value as `dataJson`. It follows `JSON.stringify`, and also keeps what that loses or refuses:
 * NaN, infinities, -0, BigInt, binary data, sets and maps. Errors name the value's path.
 */
export function encodeData(value: unknown, member = 'data'): string | undefined {
  const simple = simplify(value, '');
  return isOmitted(simple) ? undefined : encode(simple, member, true);
}

/** A value as JSON for a figure, which has no tags and no code: what needs either is an error. */
export function encodePlain(value: unknown, member: string): string {
  return encode(simplify(value, ''), member, false);
}

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  checkSize((byteLength / 3) * 4);
  const { Buffer } = process.getBuiltinModule('node:buffer');
  return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
}

function encode(value: unknown, member: string, tagged: boolean): string {
  const out: Writer = {
    tagged,
    size: 0,
    depth: 0,
    ancestors: [],
    starts: [],
    forecastAt: FIRST_FORECAST,
    foreseen: new Set(),
    path: [member],
    written: new Map()
  };
  return write(out, value);
}

function simplify(value: unknown, key: Key): unknown {
  // A Buffer's own `toJSON` would make a list of numbers of it.
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    return value;
  }
  return 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON(`${key}`) : value;
}

function counted(out: Writer, text: string): string {
  checkSize((out.size += text.length));
  if (out.size > out.forecastAt) {
    lookAhead(out);
  }
  return text;
}

/** Refuses now if one of the values being written cannot fit. Each is sampled once. */
function lookAhead(out: Writer): void {
  out.forecastAt = out.size + Math.min(out.size, FORECAST_GAP);
  out.ancestors.forEach((value, level) => {
    const room = LIMITS.size - (out.starts[level] ?? 0);
    if (!out.foreseen.has(value) && exceeds(value, room)) {
      throw tooLarge();
    }
    out.foreseen.add(value);
  });
}

/** Counts text that opens or closes `levels` of brackets. A tag's own count, as for a reader. */
function nest(out: Writer, text: string, levels: number): string {
  if ((out.depth += levels) > LIMITS.nesting) {
    throw tooDeep(`"${out.path[0]}"`);
  }
  return counted(out, text);
}

function write(out: Writer, value: unknown): string {
  if (typeof value === 'string') {
    checkSize(out.size + value.length);
    return counted(out, JSON.stringify(value));
  }
  if (typeof value === 'number' && Number.isFinite(value)) {
    return counted(out, Object.is(value, -0) ? '-0' : `${value}`);
  }
  if (typeof value === 'number' || typeof value === 'bigint') {
    return writeTag(out, typeof value, `${value}`);
  }
  if (typeof value === 'object' && value !== null) {
    return writeOnce(out, value);
  }
  if (typeof value === 'function' && !out.tagged) {
    throw refusal(out, 'is a function, and a figure carries no code');
  }
  return counted(out, typeof value === 'boolean' ? `${value}` : 'null');
}

function writeTag(out: Writer, type: string, text: string): string {
  if (!out.tagged) {
    throw refusal(out, `is a ${type} that JSON cannot hold`);
  }
  return nest(out, `{"${TAG}":["${type}","`, 2) + counted(out, text) + nest(out, '"]}', -2);
}

function writeOnce(out: Writer, value: object): string {
  const known = out.written.get(value);
  if (known && out.depth <= known.depth) {
    return counted(out, known.text);
  }
  if (out.ancestors.includes(value)) {
    throw refusal(out, 'is circular: it refers to an object that contains it');
  }
  out.ancestors.push(value);
  out.starts.push(out.size);
  const text = writeObject(out, value);
  out.starts.pop();
  out.ancestors.pop();
  if (text.length > LONG) {
    out.written.set(value, { depth: out.depth, text });
  }
  return text;
}

function writeObject(out: Writer, value: object): string {
  if (Array.isArray(value)) {
    lookAheadIfLong(out, value.length);
    const table = out.tagged && out.depth + TABLE_DEPTH <= LIMITS.nesting && tableOf(value);
    if (table) {
      checkSize(value.length * Object.keys(value[0]).length * LEAST_VALUE);
    }
    return table ? write(out, table) : writeList(out, value);
  }
  if (value instanceof Tagged) {
    const start = nest(out, `{"${TAG}":["${value.type}",`, 2);
    return start + write(out, value.content) + nest(out, ']}', -2);
  }
  const type = Object.getPrototypeOf(value) === Object.prototype ? 'Object' : classOf(value);
  if (ArrayBuffer.isView(value)) {
    return writeTag(out, TYPED_ARRAYS.includes(type) ? type : 'Uint8Array', toBase64(value));
  }
  switch (type) {
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return writeObject(out, new Uint8Array(value as ArrayBuffer));
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
      return write(out, value.valueOf());
    case 'Set':
      return writeList(out, [...(value as Set<unknown>)]);
    case 'Map':
      lookAheadIfLong(out, (value as Map<unknown, unknown>).size);
      return writeRecord(out, mapEntries(out, value as Map<unknown, unknown>));
    case 'Promise':
      throw refusal(out, 'is a Promise. Await it first');
    case 'Array Iterator':
    case 'Map Iterator':
    case 'Set Iterator':
    case 'Iterator Helper':
    case 'Generator':
      throw refusal(out, 'is an iterator, which can be read only once. Send [...iterator]');
    default: {
      const keys = Object.keys(value);
      lookAheadIfLong(out, keys.length);
      return writeRecord(
        out,
        keys.map(key => [key, Reflect.get(value, key)])
      );
    }
  }
}

/** The entries of a map, an object or a table are all copied before the first is written. */
function lookAheadIfLong(out: Writer, entries: number): void {
  if (entries > FIRST_FORECAST) {
    lookAhead(out);
  }
}

function writeList(out: Writer, list: unknown[]): string {
  checkSize(out.size + 2 * list.length);
  const start = nest(out, '[', 1);
  const chunks: string[] = [];
  for (let at = 0; at < list.length; at += CHUNK) {
    const items: string[] = [];
    for (let index = at; index < Math.min(at + CHUNK, list.length); index++) {
      items.push(writeMember(out, index, simplify(list[index], index)));
    }
    chunks.push(joined(out, items));
  }
  return start + joined(out, chunks) + nest(out, ']', -1);
}

function writeRecord(out: Writer, entries: [string, unknown][]): string {
  for (const entry of entries) {
    entry[1] = simplify(entry[1], entry[0]);
  }
  const members = entries.filter(entry =>
    out.tagged ? !isOmitted(entry[1]) : entry[1] !== undefined
  );
  if (out.tagged && members.some(entry => entry[0] === TAG)) {
    const start = nest(out, `{"${TAG}":["object",[`, 3);
    const pairs = members.map(
      ([key, item]) =>
        nest(out, `[${JSON.stringify(key)},`, 1) + writeMember(out, key, item) + nest(out, ']', -1)
    );
    return start + joined(out, pairs) + nest(out, ']]}', -3);
  }
  const start = nest(out, '{', 1);
  const pairs = members.map(
    ([key, item]) => counted(out, `${JSON.stringify(key)}:`) + writeMember(out, key, item)
  );
  return start + joined(out, pairs) + nest(out, '}', -1);
}

function writeMember(out: Writer, key: Key, value: unknown): string {
  out.path.push(key);
  const text = write(out, value);
  out.path.pop();
  return text;
}

/** Counts only the commas: the parts were counted as they were written. */
function joined(out: Writer, parts: string[]): string {
  checkSize((out.size += Math.max(parts.length - 1, 0)));
  return parts.join(',');
}

function mapEntries(out: Writer, map: Map<unknown, unknown>): [string, unknown][] {
  const entries = new Map<string, unknown>();
  for (const [key, item] of map) {
    const plain = simplify(key, '');
    if (Object(plain) === plain) {
      throw refusal(out, 'is a Map with an object as a key. Send [...map], a list of pairs');
    }
    const name = String(plain);
    if (entries.has(name)) {
      throw refusal(out, `is a Map with two keys that both read "${name}". Send [...map]`);
    }
    entries.set(name, item);
  }
  return [...entries];
}

function refusal({ path: [member, ...keys] }: Writer, reason: string): PayloadError {
  const step = (key: Key) =>
    /^[a-z_$][\w$]*$/i.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return new PayloadError(`${member}${keys.map(step).join('')} ${reason}.`);
}
