/** Shares one promise a key among all callers. A failure is forgotten, so it is tried afresh. */
export class Memo<T> {
  readonly #entries = new Map<string, { revision: string; promise: Promise<T> }>();

  /** A new `revision` replaces what was kept under `key`. */
  get(key: string, make: () => Promise<T>, revision = ''): Promise<T> {
    const known = this.#entries.get(key);
    if (known?.revision === revision) {
      return known.promise;
    }
    const entry = { revision, promise: make() };
    this.#entries.set(key, entry);
    entry.promise.catch(() => {
      if (this.#entries.get(key) === entry) {
        this.#entries.delete(key);
      }
    });
    return entry.promise;
  }
}
