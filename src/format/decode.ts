import { PayloadError } from './payload';
import type { Data } from './payload';

/** The key under which `dataJson` carries a value that JSON cannot hold. */
export const TAG = '$htmlscript';

export const TYPED_ARRAYS = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float16Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array'
];

/** The value that `onReady` gets as `data`. */
export function decodeData({ json, tagged }: Data): unknown {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new PayloadError(`"dataJson" is not JSON. ${String(error)}`);
  }
  // Most data has no tag, and is spared the walk. The key may be spelled with escapes.
  return tagged && (json.includes(TAG) || /\\u00[267]/.test(json)) ? revive(value) : value;
}

function revive(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) {
    return value;
  }
  if (Array.isArray(value)) {
    return value.map(revive);
  }
  const record = value as Record<string, unknown>;
  if (Object.hasOwn(record, TAG)) {
    return untag(record);
  }
  for (const key of Object.keys(record)) {
    record[key] = revive(record[key]);
  }
  return record;
}

function isPair(value: unknown): value is [string, unknown] {
  return Array.isArray(value) && value.length === 2 && typeof value[0] === 'string';
}

function untag(record: Record<string, unknown>): unknown {
  const tag = record[TAG];
  if (!isPair(tag) || Object.keys(record).length > 1) {
    throw new PayloadError(`In "dataJson", "${TAG}" must stand alone and hold [type, value].`);
  }
  const [type, value] = tag;
  if (type === 'object' && Array.isArray(value) && value.every(isPair)) {
    return Object.fromEntries(value.map(([key, item]) => [key, revive(item)]));
  }
  if (typeof value === 'string') {
    if (type === 'number' && ['NaN', 'Infinity', '-Infinity'].includes(value)) {
      return Number(value);
    }
    if (type === 'bigint' && /^-?\d+$/.test(value)) {
      return BigInt(value);
    }
    if (TYPED_ARRAYS.includes(type)) {
      return typedArray(type, value);
    }
  }
  throw new PayloadError(`In "dataJson", a "${TAG}" of type "${type}" is unknown or malformed.`);
}

function typedArray(type: string, base64: string): unknown {
  try {
    return Reflect.construct(Reflect.get(globalThis, type), [fromBase64(base64).buffer]);
  } catch (error) {
    throw new PayloadError(`In "dataJson", a ${type} cannot be read. ${String(error)}`);
  }
}

function fromBase64(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) {
    bytes[at] = binary.charCodeAt(at);
  }
  return bytes;
}
