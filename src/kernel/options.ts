import { classOf } from '../format/data/contents';
import { PayloadError } from '../format/payload';

export type Options = Record<string, unknown>;

/** Each option's name, and the kinds of value that it takes. An empty list takes any. */
export type Shape = Record<string, readonly Kind[]>;

type Kind = keyof typeof KINDS;

const KINDS = {
  String: 'a string',
  Number: 'a number',
  Boolean: 'true or false',
  Function: 'a function',
  Array: 'an array',
  Object: 'an object'
};

export const OUTPUT_OPTIONS: Shape = {
  width: ['Number', 'String'],
  height: ['Number', 'String'],
  alt: ['String']
};

/**
 * The options that are set, checked against `shape`. A reader forgives unknown members and takes
 * any object without keys as absent, so it would pass over these mistakes in silence.
 */
export function checkOptions(options: unknown, shape: Shape, prefix = ''): Options {
  checkKind(options, ['Object'], prefix ? `"${prefix.slice(0, -1)}"` : 'The options');
  const entries = Object.entries(options as Options);
  for (const [name, value] of entries) {
    const kinds = Object.hasOwn(shape, name) ? shape[name] : undefined;
    if (!kinds) {
      throw unknownOption(name, Object.keys(shape), prefix);
    }
    if (value != null && kinds.length > 0) {
      checkKind(value, kinds, `"${prefix}${name}"`);
    }
  }
  return Object.fromEntries(
    entries.filter(([name, value]) => (shape[name]?.length ? value != null : value !== undefined))
  );
}

export function checkKind(value: unknown, kinds: readonly Kind[], subject: string): void {
  const kind = kindOf(value);
  if (!kinds.some(allowed => allowed === kind)) {
    const expected = kinds.map(allowed => KINDS[allowed]).join(' or ');
    const found = Object(value) === value ? `a value of type ${kind}` : show(value);
    throw new PayloadError(`${subject} must be ${expected}, not ${found}.`);
  }
}

function kindOf(value: unknown): string {
  const kind = typeof value === 'function' ? 'Function' : classOf(value);
  return kind === 'Module' ? 'Object' : kind;
}

function show(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value);
}

function unknownOption(name: string, names: string[], prefix: string): PayloadError {
  const loose = (text: string) => text.toLowerCase().replace(/_|s$/g, '');
  const meant = names.find(known => loose(known) === loose(name));
  const inner = names.includes('options') ? ` The library's own go inside "options".` : '';
  const hint = meant ? `Did you mean "${meant}"?` : `Use one of: ${names.join(', ')}.${inner}`;
  return new PayloadError(`Unknown option "${prefix}${name}". ${hint}`);
}
