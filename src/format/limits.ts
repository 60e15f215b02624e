import { PayloadError } from './payload';

export const LIMITS = {
  /** Characters in all of a payload's strings and keys. */
  size: 256_000_000,
  /** Levels of arrays and objects, in a payload and in its `dataJson`. */
  nesting: 200,
  /** Entries in `scripts`, and in `css`. */
  entries: 200
} as const;

export function tooDeep(member: string): PayloadError {
  return new PayloadError(
    `${member} is nested more than ${LIMITS.nesting} levels deep, which is the limit. Flatten it.`
  );
}

export function tooLarge(): PayloadError {
  return new PayloadError(
    `The payload is over the size limit of ${LIMITS.size.toLocaleString('en')} characters. ` +
      'Put large data in a file beside the notebook, and fetch it with resolve(path).'
  );
}

export function checkSize(characters: number): void {
  if (characters > LIMITS.size) {
    throw tooLarge();
  }
}

/** Checks the size and the nesting of a parsed payload. */
export function checkLimits(payload: Record<string, unknown>): void {
  let size = 0;
  const visit = (value: unknown, depth: number, member: string): void => {
    if (typeof value === 'string') {
      size += value.length;
    } else if (typeof value === 'object' && value !== null) {
      if (depth > LIMITS.nesting) {
        throw tooDeep(member);
      }
      if (!Array.isArray(value)) {
        visit(Object.keys(value), depth, member);
      }
      Object.values(value).forEach(item => visit(item, depth + 1, member));
    }
  };
  Object.entries(payload).forEach(([member, value]) => visit(value, 1, `"${member}"`));
  checkSize(size);
}

/** Checks the nesting of JSON text without parsing it. */
export function checkNesting(json: string, member: string, limit: number = LIMITS.nesting): void {
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') {
      at = endOfString(json, at);
    } else if (character === '[' || character === '{') {
      if (++depth > limit) {
        throw tooDeep(member);
      }
    } else if (character === ']' || character === '}') {
      depth--;
    }
  }
}

function endOfString(json: string, start: number): number {
  for (let at = json.indexOf('"', start + 1); at >= 0; at = json.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (json[at - backslashes - 1] === '\\') {
      backslashes++;
    }
    if (backslashes % 2 === 0) {
      return at;
    }
  }
  return json.length;
}
