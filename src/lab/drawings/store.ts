/** Values in IndexedDB, bounded: those used longest ago go first. A failure counts as a miss. */

export interface Entry {
  id: string;
  value: unknown;
  /** In characters. */
  size: number;
  used: number;
}

const TABLE = 'entries';
const MOST_ENTRIES = 2000;
const MOST_CHARACTERS = 50_000_000;
/** Milliseconds that writes wait, so that they cost a notebook nothing while it opens. */
const DELAY = 1000;

export class Store {
  /** The ids that there were when it opened. */
  readonly ids: Promise<string[]>;
  readonly #database: Promise<IDBDatabase>;
  #unwritten: Entry[] = [];

  constructor(readonly name: string) {
    this.#database = new Promise(resolve => {
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () =>
        opening.result
          .createObjectStore(TABLE, { keyPath: 'id' })
          .createIndex('age', ['used', 'size']);
      resolve(result(opening));
    });
    // Another page is clearing it.
    this.#database.then(database => (database.onversionchange = () => database.close()), ignore);
    this.ids = this.#table()
      .then(table => result(table.getAllKeys()) as Promise<string[]>)
      .catch(() => []);
  }

  /** The entries whose ids start with `start`. */
  read(start: string): Promise<Entry[]> {
    return this.#table()
      .then(table => result<Entry[]>(table.getAll(IDBKeyRange.bound(start, `${start}~`))))
      .catch(() => []);
  }

  put(entry: Omit<Entry, 'used'>): void {
    if (this.#unwritten.push({ ...entry, used: Date.now() }) === 1) {
      setTimeout(() => this.#write(this.#unwritten.splice(0)).catch(ignore), DELAY);
    }
  }

  async #table(mode?: IDBTransactionMode): Promise<IDBObjectStore> {
    return (await this.#database).transaction(TABLE, mode).objectStore(TABLE);
  }

  async #write(entries: Entry[]): Promise<void> {
    const table = await this.#table('readwrite');
    entries.forEach(entry => table.put(entry));
    const walk = table.index('age').openKeyCursor(null, 'prev');
    let [count, characters] = [0, 0];
    walk.onsuccess = () => {
      const cursor = walk.result;
      if (cursor) {
        characters += (cursor.key as [used: number, size: number])[1];
        if (++count > MOST_ENTRIES || characters > MOST_CHARACTERS) {
          table.delete(cursor.primaryKey);
        }
        cursor.continue();
      }
    };
  }
}

export function deleteStore(name: string): void {
  try {
    indexedDB.deleteDatabase(name);
  } catch {
    // Where storage is forbidden, there is none.
  }
}

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function ignore(): undefined {}
