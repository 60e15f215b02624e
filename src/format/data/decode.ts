import { fromColumns } from './columns';
import { attachLabels } from './labels';
import { PayloadError, type Bytes, type Data } from '../payload';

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

/** Those of the value that is being decoded. */
let buffers: Bytes[] | undefined;

/** The value that `onReady` gets as `data`. */
export function decodeData({ json, tagged, labels, buffers: given }: Data): unknown {
  buffers = given;
  const data = parse(json, tagged, 'dataJson');
  buffers = undefined;
  if (labels !== undefined) {
    attachLabels(data, parse(labels, true, 'labelsJson'));
  }
  return data;
}

function parse(json: string, tagged: boolean, member: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new PayloadError(`"${member}" is not JSON. ${String(error)}`);
  }
  // Most data has no tag, and is spared the walk. The key may be spelled with escapes.
  return tagged && (json.includes(TAG) || /\\u00[267]/.test(json)) ? revive(value, member) : value;
}

function revive(value: unknown, member: string): unknown {
  if (typeof value !== 'object' || value === null) {
    return value;
  }
  if (Array.isArray(value)) {
    return value.map(item => revive(item, member));
  }
  const record = value as Record<string, unknown>;
  if (Object.hasOwn(record, TAG)) {
    return untag(record, member);
  }
  for (const key of Object.keys(record)) {
    record[key] = revive(record[key], member);
  }
  return record;
}

function isPair(value: unknown): value is [string, unknown] {
  return Array.isArray(value) && value.length === 2 && typeof value[0] === 'string';
}

function untag(record: Record<string, unknown>, member: string): unknown {
  const tag = record[TAG];
  if (!isPair(tag) || Object.keys(record).length > 1) {
    throw new PayloadError(`In "${member}", "${TAG}" must stand alone and hold [type, value].`);
  }
  const [type, value] = tag;
  if (type === 'object' && Array.isArray(value) && value.every(isPair)) {
    return Object.fromEntries(value.map(([key, item]) => [key, revive(item, member)]));
  }
  if (typeof value === 'string') {
    if (type === 'number' && ['NaN', 'Infinity', '-Infinity'].includes(value)) {
      return Number(value);
    }
    if (type === 'bigint' && /^-?\d+$/.test(value)) {
      return BigInt(value);
    }
  }
  const list = /^(table|array|codes)$/.test(type) && fromColumns(type, revive(value, member));
  if (list) {
    return list;
  }
  const bytes = typeof value === 'number' ? buffers?.[value] : typeof value === 'string' && value;
  if ((bytes || bytes === '') && [...TYPED_ARRAYS, 'DataView'].includes(type)) {
    return typedArray(type, bytes, member);
  }
  throw new PayloadError(`In "${member}", a "${TAG}" of type "${type}" is unknown or malformed.`);
}

function typedArray(type: string, bytes: string | Bytes, member: string): unknown {
  try {
    // Each view gets a copy, which is of its own realm too.
    const own =
      typeof bytes === 'string'
        ? fromBase64(bytes)
        : new Uint8Array(ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes));
    return Reflect.construct(Reflect.get(globalThis, type), [own.buffer]);
  } catch (error) {
    throw new PayloadError(`In "${member}", a ${type} cannot be read. ${String(error)}`);
  }
}

function fromBase64(base64: string): Uint8Array {
  if ('fromBase64' in Uint8Array) {
    return (Uint8Array.fromBase64 as typeof fromBase64)(base64);
  }
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) {
    bytes[at] = binary.charCodeAt(at);
  }
  return bytes;
}
