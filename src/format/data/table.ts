/** Finds the columns of a long list of rows. The twin of htmlscript/_format/data/columns.py. */

import { classOf, stored } from './contents';

/** A value that is written as `{"$htmlscript": [type, content]}`. */
export class Tagged {
  constructor(
    readonly type: 'table' | 'codes',
    readonly content: unknown
  ) {}
}

/** Less than this is sent as rows, which a renderer of version 1 can read. */
const FEWEST_VALUES = 50_000;
const FEWEST_ROWS = 1000;
const SAMPLE = 200;
const INTEGERS = [Uint8Array, Int8Array, Uint16Array, Int16Array, Uint32Array, Int32Array];

/** `undefined` unless the rows are many, all have the same keys, and hold only simple values. */
export function tableOf(rows: unknown[]): Tagged | undefined {
  const names = rows.length >= FEWEST_ROWS && isRow(rows[0]) ? Object.keys(rows[0]) : [];
  if (rows.length * names.length < FEWEST_VALUES) {
    return undefined;
  }
  const columns = names.map((): unknown[] => []);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const keys = isRow(row) ? Object.keys(row) : [];
    if (keys.length !== names.length) {
      return undefined;
    }
    for (let place = 0; place < names.length; place++) {
      // A getter is the user's code, which runs once: when its row is written.
      const value = keys[place] === names[place] ? stored(row as object, names[place]!) : undefined;
      if (!isSimple(value)) {
        return undefined;
      }
      columns[place]!.push(value);
    }
  }
  return new Tagged(
    'table',
    new Map(names.map((name, place) => [name, packed(columns[place]!, name)]))
  );
}

function isRow(value: unknown): value is object {
  return classOf(value) === 'Object' && !('toJSON' in (value as object));
}

function isSimple(value: unknown): boolean {
  const type = typeof value;
  return type === 'object'
    ? value === null || (classOf(value) === 'Date' && !Object.hasOwn(value as Date, 'toJSON'))
    : type === 'number' || type === 'string' || type === 'boolean' || type === 'bigint';
}

function packed(values: unknown[], name: string): unknown {
  if (values.every(value => typeof value === 'number')) {
    const kind = narrowest(values);
    const step = Math.ceil(values.length / SAMPLE);
    const sample = values.filter((_, at) => at % step === 0);
    const asRows = `${sample},`.length / sample.length + `"${name}":,`.length;
    const isWorth = (kind.BYTES_PER_ELEMENT * 4) / 3 <= asRows;
    return isWorth ? kind.from(values) : values;
  }
  const codes = new Map<unknown, number>();
  for (const value of values) {
    // A map takes -0 for 0.
    if (Object.is(value, -0) || codes.size > values.length / 2) {
      return values;
    }
    codes.set(value, codes.get(value) ?? codes.size);
  }
  const coded = values.map(value => codes.get(value)!);
  return new Tagged('codes', [narrowest([codes.size - 1]).from(coded), [...codes.keys()]]);
}

function narrowest(values: number[]): {
  BYTES_PER_ELEMENT: number;
  from(values: number[]): object;
} {
  const holds = (cell: { [at: number]: number }) =>
    values.every(value => ((cell[0] = value), Object.is(cell[0], value)));
  return [...INTEGERS, Float32Array].find(kind => holds(new kind(1))) ?? Float64Array;
}
