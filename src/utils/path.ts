import { isObject, wrong } from './check';

/** The keys in a path such as `states[0].name`. */
function splitPath(path: string): string[] {
  return path.split(/[.[\]]/).filter(key => key !== '');
}

/** Reads a member. What all objects inherit, such as `__proto__`, counts only as a row's own. */
export function member(row: unknown, key: string | number): unknown {
  if (row == null) {
    return null;
  }
  const object = Object(row);
  return key in Object.prototype && !Object.hasOwn(object, key) ? undefined : object[key];
}

/** Makes a function that reads a path. A member named by the whole path, `Sepal.Length`, wins. */
export function pathReader(path: string): (row: unknown) => unknown {
  const keys = splitPath(path);
  if (keys[0] === path) {
    return row => member(row, path);
  }
  const step = (value: unknown, key: string) =>
    value ? member(value, key) : (member(value, key) ?? null);
  return row => {
    const whole = member(row, path);
    return whole !== undefined ? whole : keys.reduce(step, row);
  };
}

function assign(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__') {
    const data = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key, data);
  } else {
    target[key] = value;
  }
}

/** Makes a function that sets a path, and creates the objects that are missing along it. */
export function pathWriter(
  name: string,
  path: string | number
): (target: unknown, value: unknown) => void {
  const keys = typeof path === 'string' || typeof path === 'number' ? splitPath(`${path}`) : [];
  const last = keys.pop();
  if (last === undefined) {
    throw wrong(name, 'path', 'a path such as "[0].city"', path);
  }

  const open = (holder: unknown, key: string) => {
    if (!isObject(holder)) {
      throw wrong(name, `the value that holds "${key}" in "${path}"`, 'an object', holder);
    }
    return holder;
  };
  const descend = (value: unknown, key: string) => {
    const holder = open(value, key);
    const next = member(holder, key);
    // An inherited method, such as an array's `map`, is shared with every other object of its kind.
    if (next == null || (typeof next === 'function' && !Object.hasOwn(holder, key))) {
      assign(holder, key, {});
    }
    return holder[key];
  };
  return (target, value) => assign(open(keys.reduce(descend, target), last), last, value);
}
