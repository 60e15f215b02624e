import { TAG, TYPED_ARRAYS } from './decode';
import { LIMITS, checkSize, tooDeep } from './limits';
import { PayloadError } from './payload';

type Key = string | number;

/** JSON text in the making, and the way from the top to the value being written. */
interface Writer {
  /** Whether tags may be written. */
  tagged: boolean;
  chunks: string[];
  pieces: string[];
  size: number;
  depth: number;
  ancestors: object[];
  path: Key[];
}

/** Joining this many pieces at a time keeps memory close to the size of the text. */
const PIECES = 4096;

/**
 * A value as `dataJson`. It follows `JSON.stringify`, and also keeps what that loses or refuses:
 * NaN, infinities, -0, BigInt, binary data, sets and maps. Errors name the value's path.
 */
export function encodeData(value: unknown): string | undefined {
  const simple = simplify(value, '');
  return isOmitted(simple) ? undefined : encode(simple, 'data', true);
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

/** A class's name that holds across realms, where `instanceof` does not. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

function encode(value: unknown, member: string, tagged: boolean): string {
  const path = [member];
  const out: Writer = { tagged, chunks: [], pieces: [], size: 0, depth: 0, ancestors: [], path };
  write(out, value);
  return [...out.chunks, ...out.pieces].join('');
}

function simplify(value: unknown, key: Key): unknown {
  // A Buffer's own `toJSON` would make a list of numbers of it.
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    return value;
  }
  return 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON(`${key}`) : value;
}

function isOmitted(value: unknown): boolean {
  return value === undefined || typeof value === 'function' || typeof value === 'symbol';
}

function put(out: Writer, text: string): void {
  checkSize((out.size += text.length));
  if (out.pieces.push(text) === PIECES) {
    out.chunks.push(out.pieces.join(''));
    out.pieces = [];
  }
}

/** Writes text that opens or closes `levels` of brackets. A tag's own count, as for a reader. */
function nest(out: Writer, text: string, levels: number): void {
  if ((out.depth += levels) > LIMITS.nesting) {
    throw tooDeep(`"${out.path[0]}"`);
  }
  put(out, text);
}

function write(out: Writer, value: unknown): void {
  if (typeof value === 'string') {
    checkSize(out.size + value.length);
    put(out, JSON.stringify(value));
  } else if (typeof value === 'number' && Number.isFinite(value)) {
    put(out, Object.is(value, -0) ? '-0' : `${value}`);
  } else if (typeof value === 'number' || typeof value === 'bigint') {
    writeTag(out, typeof value, `${value}`);
  } else if (typeof value === 'object' && value !== null) {
    if (out.ancestors.includes(value)) {
      throw refusal(out, 'is circular: it refers to an object that contains it');
    }
    out.ancestors.push(value);
    writeObject(out, value);
    out.ancestors.pop();
  } else if (typeof value === 'function' && !out.tagged) {
    throw refusal(out, 'is a function, and a figure carries no code');
  } else {
    put(out, typeof value === 'boolean' ? `${value}` : 'null');
  }
}

function writeTag(out: Writer, type: string, text: string): void {
  if (!out.tagged) {
    throw refusal(out, `is a ${type} that JSON cannot hold`);
  }
  nest(out, `{"${TAG}":["${type}","`, 2);
  put(out, text);
  nest(out, '"]}', -2);
}

function writeObject(out: Writer, value: object): void {
  if (Array.isArray(value)) {
    return writeList(out, value);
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
      return writeRecord(out, mapEntries(out, value as Map<unknown, unknown>));
    case 'Promise':
      throw refusal(out, 'is a Promise. Await it first');
    default:
      return writeRecord(out, Object.entries(value));
  }
}

function writeList(out: Writer, list: unknown[]): void {
  checkSize(out.size + 2 * list.length);
  nest(out, '[', 1);
  for (let index = 0; index < list.length; index++) {
    if (index > 0) {
      put(out, ',');
    }
    writeMember(out, index, simplify(list[index], index));
  }
  nest(out, ']', -1);
}

function writeRecord(out: Writer, entries: [string, unknown][]): void {
  const members = entries
    .map(([key, item]) => [key, simplify(item, key)] as const)
    .filter(([, item]) => (out.tagged ? !isOmitted(item) : item !== undefined));
  if (out.tagged && members.some(([key]) => key === TAG)) {
    nest(out, `{"${TAG}":["object",[`, 3);
    members.forEach(([key, item], index) => {
      nest(out, `${index > 0 ? ',' : ''}[${JSON.stringify(key)},`, 1);
      writeMember(out, key, item);
      nest(out, ']', -1);
    });
    nest(out, ']]}', -3);
  } else {
    nest(out, '{', 1);
    members.forEach(([key, item], index) => {
      put(out, `${index > 0 ? ',' : ''}${JSON.stringify(key)}:`);
      writeMember(out, key, item);
    });
    nest(out, '}', -1);
  }
}

function writeMember(out: Writer, key: Key, value: unknown): void {
  out.path.push(key);
  write(out, value);
  out.path.pop();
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
