import { checkFunction, isObject, wrong } from './check';

type Item<T> = T extends Iterable<infer Value> ? Value : T extends ArrayLike<infer V> ? V : unknown;
type Visitor<T, Result> = (item: Item<T>, index: number, items: Item<T>[]) => Result;
type Reducer<T, Result> = (
  result: Result,
  item: Item<T>,
  index: number,
  items: Item<T>[]
) => Result;
type ErrorHandler = (error: unknown) => void;

/** A value on its way through a series of steps. */
export class ChainContainer<T> {
  value: T;
  #onError: ErrorHandler | undefined;

  constructor(value: T, onError?: ErrorHandler) {
    this.value = value;
    this.#onError = onError;
  }

  /** Continues with `fn(value)`. */
  chain<Result>(fn: (value: T) => Result): ChainContainer<Result> {
    return this.#next(this.#run('chain', fn, () => fn(this.value)));
  }

  /** Continues with `value.map(fn)`. */
  chainMap<Result>(fn: Visitor<T, Result>): ChainContainer<Result[]> {
    return this.#overItems('chainMap', fn, items => items.map(fn));
  }

  /** Continues with `value.flatMap(fn)`. */
  chainFlatMap<Result>(fn: Visitor<T, Result | readonly Result[]>): ChainContainer<Result[]> {
    return this.#overItems('chainFlatMap', fn, items => items.flatMap(fn));
  }

  /** Continues with `value.filter(fn)`. */
  chainFilter<Kept extends Item<T>>(
    fn: (item: Item<T>, index: number, items: Item<T>[]) => item is Kept
  ): ChainContainer<Kept[]>;
  chainFilter(fn: Visitor<T, unknown>): ChainContainer<Item<T>[]>;
  chainFilter(fn: Visitor<T, unknown>): ChainContainer<Item<T>[]> {
    return this.#overItems('chainFilter', fn, items => items.filter(fn));
  }

  /** Continues with `value.reduce(fn, initial)`. Without `initial`, the first item is the start. */
  chainReduce(fn: Reducer<T, Item<T>>): ChainContainer<Item<T>>;
  chainReduce<Result>(fn: Reducer<T, Result>, initial: Result): ChainContainer<Result>;
  chainReduce(fn: Reducer<T, Item<T>>, ...initial: [] | [Item<T>]): ChainContainer<Item<T>> {
    return this.#overItems('chainReduce', fn, items => {
      if (initial.length !== 0) {
        return items.reduce(fn, initial[0]);
      }
      if (items.length === 0) {
        throw new TypeError('chainReduce: an empty array needs an initial value.');
      }
      return items.reduce(fn);
    });
  }

  /** Calls `value.forEach(fn)`, and continues with the same value. */
  chainForEach(fn: Visitor<T, unknown>): this {
    const value: unknown = this.value;
    this.#run('chainForEach', fn, () => {
      if (!isObject(value) || typeof value.forEach !== 'function') {
        throw wrong('chainForEach', "the chain's value", 'an array, a Set or a Map', value);
      }
      value.forEach(fn);
    });
    return this;
  }

  /** Continues with `Array.from(value)`. */
  toArray(): ChainContainer<Item<T>[]> {
    const list = Object(this.value);
    return this.chain(value => {
      if (!(Symbol.iterator in list) && !(isObject(value) && Number.isInteger(value.length))) {
        throw wrong('toArray', "the chain's value", 'iterable', value);
      }
      return Array.from<Item<T>>(list);
    });
  }

  /** Calls `fn(value)`, and continues with the same value. */
  execute(fn: (value: T) => unknown): this {
    this.#run('execute', fn, () => fn(this.value));
    return this;
  }

  /** Logs the value, or passes it to `fn`, and continues with the same value. */
  debug(fn?: ((value: T) => unknown) | null): this {
    const show = fn ?? console.log;
    this.#run('debug', show, () => show(this.value));
    return this;
  }

  /** Puts another value in this container. */
  replace<Value>(value: Value): ChainContainer<Value> {
    return Object.assign(this as ChainContainer<unknown>, { value }) as ChainContainer<Value>;
  }

  /** Passes the error of any later step to `fn`, before it is thrown. */
  errorHandler(fn: ErrorHandler | null): this {
    if (fn !== null) {
      checkFunction('errorHandler', 'its argument', fn);
    }
    this.#onError = fn ?? undefined;
    return this;
  }

  /** A second container with the same value and error handler. */
  clone(): ChainContainer<T> {
    return this.#next(this.value);
  }

  /** Ends the chain with the value, or with `fn(value)`. */
  close(fn?: null): T;
  close<Result>(fn: (value: T) => Result): Result;
  close(fn?: ((value: T) => unknown) | null): unknown {
    return fn == null ? this.value : this.#run('close', fn, () => fn(this.value));
  }

  toJSON(): { value: T } {
    return { value: this.value };
  }

  toString(): string {
    return JSON.stringify(this);
  }

  #next<Value>(value: Value): ChainContainer<Value> {
    return new ChainContainer(value, this.#onError);
  }

  #run<Result>(name: string, fn: unknown, step: () => Result): Result {
    try {
      checkFunction(name, 'its argument', fn);
      return step();
    } catch (error) {
      this.#onError?.(error);
      throw error;
    }
  }

  #overItems<Result>(
    name: string,
    fn: unknown,
    step: (items: Item<T>[]) => Result
  ): ChainContainer<Result> {
    const result = this.#run(name, fn, () => {
      if (!Array.isArray(this.value)) {
        throw wrong(name, "the chain's value", 'an array (toArray() makes one)', this.value);
      }
      return step(this.value);
    });
    return this.#next(result);
  }
}

/** Starts a chain of steps on a value. `close()` ends it. */
export function chain<T>(value: T): ChainContainer<T> {
  return new ChainContainer(value);
}
