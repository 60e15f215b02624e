/** Runs at most `count` tasks at a time. */
export function limit(count: number): <T>(task: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let free = count;
  return async task => {
    if (free-- <= 0) {
      await new Promise<void>(start => waiting.push(start));
    }
    try {
      return await task();
    } finally {
      free++;
      waiting.shift()?.();
    }
  };
}

/** The value under `key`, which is made the first time. */
export function once<Key, T>(known: Known<Key, T>, key: Key, make: () => T): T {
  return known.get(key) ?? known.set(key, make()).get(key)!;
}

/** A `Map` or a `WeakMap`. */
type Known<Key, T> = { get(key: Key): T | undefined; set(key: Key, value: T): Known<Key, T> };
