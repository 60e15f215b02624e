/** What passes between a view's model and the store that all views of an output share. */

import type { Printed } from '../../browser/kernel';
import type { Problem } from '../../browser/problem';
import type { Bytes, Data } from '../../format/payload';

/** A value on its way. A tag in `json` may hold a position in `buffers`, in place of base64. */
export interface Packed {
  json: string;
  labels?: string;
  buffers: Bytes[];
}

export type Change = [key: string, value: Packed];

export type Request =
  | { type: 'start' }
  | { type: 'set'; changes: Change[] }
  | { type: 'call'; name: string; value: Packed }
  | { type: 'custom'; value: Packed };

export type News =
  /** With `base`, the whole state: the payload's, and what has changed since. */
  { type: 'state'; base?: Data; changes: Change[] } | { type: 'custom'; value: Packed };

/** Resolves to the result of a call. */
export type Talk = (request: Request) => Promise<Packed | undefined>;

/** One output, as its store sees it. */
export interface View {
  hear(news: News): void;
  report(problem: Problem): void;
  print(printed: Printed): void;
}
