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
export function once<T>(known: Map<string, T>, key: string, make: () => T): T {
  return known.get(key) ?? known.set(key, make()).get(key)!;
}
