import { fieldsOf, isRecord } from '../members';
import { PayloadError } from '../payload';

/** Gives each array that `labelsJson` names its `index`. See "Labels" in docs/format.md. */
export function attachLabels(data: unknown, entries: unknown): void {
  if (!Array.isArray(entries)) {
    throw new PayloadError('"labelsJson" must hold a list of {path, index}.');
  }
  for (const [at, entry] of entries.entries()) {
    const { path, index } = fieldsOf(entry);
    if (!Array.isArray(path)) {
      throw malformed(at, 'has no "path"');
    }
    for (const target of path.reduce<unknown[]>(follow, [data])) {
      if (!Array.isArray(target)) {
        throw malformed(at, 'has a "path" that leads to no array');
      }
      const value = labelsFor(target, index);
      if (!value) {
        throw malformed(at, `needs an "index" of ${target.length} labels, or {start, step}`);
      }
      // Code that knows nothing of labels sees a plain array, and may still use the name itself.
      Object.defineProperty(target, 'index', { value, writable: true, configurable: true });
    }
  }
}

/** `null` steps into every item of an array. */
function follow(values: unknown[], step: unknown): unknown[] {
  return values.flatMap(value => {
    if (step === null && Array.isArray(value)) {
      return value;
    }
    const isStep = Array.isArray(value)
      ? typeof step === 'number'
      : isRecord(value) && typeof step === 'string';
    return [isStep ? Object.getOwnPropertyDescriptor(value, `${step}`)?.value : undefined];
  });
}

function labelsFor(target: unknown[], index: unknown): unknown[] | undefined {
  if (!isRecord(index)) {
    return Array.isArray(index) && index.length === target.length ? index : undefined;
  }
  const { start, step } = index;
  const isRange = typeof start === 'number' && typeof step === 'number';
  return isRange ? target.map((_, at) => start + at * step) : undefined;
}

function malformed(entry: number, reason: string): PayloadError {
  return new PayloadError(`In "labelsJson", entry ${entry} ${reason}.`);
}
