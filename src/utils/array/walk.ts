import { checkFunction, checkList } from '../check';

type Reducer<T, Result> = (result: Result, item: T, index: number, items: readonly T[]) => Result;

/** Every intermediate result of `list.reduce(fn, initial)`, starting with the initial value. */
export function multiStepReduce<T>(list: Iterable<T>, fn: Reducer<T, T>): T[];
export function multiStepReduce<T, Result>(
  list: Iterable<T>,
  fn: Reducer<T, Result>,
  initial: Result
): Result[];
export function multiStepReduce<T>(list: Iterable<T>, fn: Reducer<T, T>, ...initial: T[]): T[] {
  const items = checkList('array.multiStepReduce', 'list', list);
  checkFunction('array.multiStepReduce', 'fn', fn);
  const steps = initial.slice(0, 1);
  items.forEach((item, index) => {
    steps.push(steps.length > 0 ? fn(steps.at(-1) as T, item, index, items) : item);
  });
  return steps;
}

export interface Indexed<T> {
  entry: T;
  section: number[];
  subIndex: number;
}

/** Numbers entries like an outline. Each function recognizes the headings of one level. */
export function indexify<T>(
  source: Iterable<T>,
  ...isHeading: ((entry: T) => unknown)[]
): Indexed<T>[] {
  const entries = checkList('array.indexify', 'source', source);
  isHeading.forEach(test => checkFunction('array.indexify', 'each section indicator', test));
  let section = isHeading.map(() => 0);
  let subIndex = 0;
  return entries.map(entry => {
    const level = isHeading.findIndex(test => test(entry));
    if (level < 0) {
      subIndex += 1;
    } else {
      section = section.map((count, at) => (at < level ? count : at === level ? count + 1 : 0));
      subIndex = 0;
    }
    return { entry, section: [...section], subIndex };
  });
}

/** An iterator that can look ahead without moving. */
export class PeekableArrayIterator<T> implements IterableIterator<T> {
  readonly #items: readonly T[];
  #next = 0;
  #ahead?: PeekableArrayIterator<T>;

  constructor(source: Iterable<T>) {
    this.#items = checkList('array.PeekableArrayIterator', 'source', source);
  }

  next(): IteratorResult<T, undefined> {
    this.#ahead = undefined;
    return this.#next < this.#items.length
      ? { done: false, value: this.#items[this.#next++] as T }
      : { done: true, value: undefined };
  }

  /** A second iterator, over the items that are still to come. It starts afresh after `next()`. */
  get peek(): PeekableArrayIterator<T> {
    if (!this.#ahead) {
      this.#ahead = new PeekableArrayIterator(this.#items);
      this.#ahead.#next = this.#next;
    }
    return this.#ahead;
  }

  peekItr(): PeekableArrayIterator<T> {
    return this.peek;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
