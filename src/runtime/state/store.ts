/** An output's state in the page. It outlives each run of the code, and all views share it. */

import type { Kernel } from '../../browser/kernel';
import { OutputError } from '../../browser/problem';
import { onAbort } from '../../browser/signal';
import { classOf } from '../../format/data/contents';
import type { Data } from '../../format/payload';
import { Line, uncallable } from './line';
import type { Change, News, Packed, Request, Talk, View } from './messages';
import { checkFits } from './values';

/** What a bundle says of the state. */
export interface Saved {
  state?: Data;
  calls: string[];
  /** The kernel's name for the output, and how many changes `state` holds. */
  channel?: string;
  revision: number;
}

export interface Seat {
  talk: Talk;
  /** Takes a later bundle of the same output. */
  offer(saved: Saved): void;
}

const EMPTY: Data = { json: '{}', tagged: true };
const stores = new WeakMap<Kernel, Map<string, Store>>();

/** `kernel` may be the reason why there is none. */
export function join(saved: Saved, kernel: Kernel | string, view: View, signal: AbortSignal): Seat {
  const { channel } = saved;
  if (typeof kernel === 'string' || channel === undefined) {
    const reason =
      typeof kernel === 'string' ? kernel : 'the kernel that made this output takes no calls';
    return new Store(saved, reason).seat(view, signal);
  }
  const shown = stores.get(kernel) ?? new Map<string, Store>();
  const store = shown.get(channel) ?? new Store(saved, kernel);
  stores.set(kernel, shown.set(channel, store));
  onAbort(store.ended, () => {
    if (shown.get(channel) === store && shown.delete(channel)) {
      kernel.release(channel, () => shown.has(channel));
    }
  });
  return store.seat(view, signal);
}

class Store {
  readonly #end = new AbortController();
  readonly ended = this.#end.signal;
  readonly #views = new Set<View>();
  readonly #changes = new Map<string, Packed>();
  readonly #line?: Line;
  readonly #reason?: string;
  #base: Data;

  constructor(
    private saved: Saved,
    kernel: Kernel | string
  ) {
    this.#base = saved.state ?? EMPTY;
    if (typeof kernel === 'string') {
      this.#reason = kernel;
      return;
    }
    const all: View = {
      hear: news => this.#tell(news),
      report: problem => this.#views.forEach(view => view.report(problem)),
      print: printed => this.#views.forEach(view => view.print(printed))
    };
    const greeting = { channel: saved.channel!, revision: saved.revision };
    this.#line = new Line(kernel, greeting, all, this.ended);
  }

  seat(view: View, signal: AbortSignal): Seat {
    this.#views.add(view);
    onAbort(signal, () => {
      this.#views.delete(view);
      if (this.#views.size === 0) {
        this.#line?.flush();
        this.#end.abort();
      }
    });
    return {
      talk: async request => (signal.aborted ? undefined : this.#answer(request, view)),
      offer: saved => this.#offer(saved)
    };
  }

  /** Why nothing reaches the kernel, if so. */
  get #closed(): string | undefined {
    return this.#reason ?? this.#line?.closed;
  }

  #offer(saved: Saved): void {
    const last = this.saved;
    const differs =
      saved.state?.json !== last.state?.json || saved.state?.labels !== last.state?.labels;
    if (saved.revision < last.revision) {
      return;
    }
    this.saved = saved;
    // While a channel is open, all that a bundle can say has come that way already.
    if (differs && this.#closed) {
      this.#base = saved.state ?? EMPTY;
      this.#changes.clear();
      this.#tell({ type: 'state', base: this.#base, changes: [] });
    }
  }

  #tell(news: News, from?: View): void {
    if (news.type === 'state') {
      news.changes.forEach(([key, value]) => this.#changes.set(key, value));
    }
    // A view that hears may answer with a change, which the next one must not hear first.
    const current = (): News =>
      news.type === 'state'
        ? {
            ...news,
            changes: news.changes.filter(([key, value]) => this.#changes.get(key) === value)
          }
        : news;
    this.#views.forEach(view => view === from || view.hear(current()));
  }

  /** A sandboxed view may lie in any member. */
  #answer(request: Request, view: View): Promise<Packed | undefined> | undefined {
    if (request.type === 'start') {
      view.hear({ type: 'state', base: this.#base, changes: [...this.#changes] });
    } else if (request.type === 'set') {
      const changes = checked(request.changes);
      this.#line?.set(changes);
      this.#tell({ type: 'state', changes }, view);
    } else if (request.type === 'custom') {
      this.#line?.custom(checked([['model.send', request.value]])[0]![1]);
    } else {
      const { calls, channel } = this.saved;
      const name = String(request.name);
      if (channel !== undefined && !calls.includes(name)) {
        const known = calls.length > 0 ? `names only ${calls.join(', ')}` : 'names nothing';
        throw uncallable(name, `"calls" ${known}`);
      }
      if (this.#closed) {
        throw uncallable(name, this.#closed);
      }
      return this.#line?.call(name, checked([[`kernel.${name}`, request.value]])[0]![1]);
    }
    return undefined;
  }
}

function checked(given: Change[]): Change[] {
  const changes = Array.from(given, ([key, { json, buffers }]): Change => {
    if (typeof json !== 'string' || buffers.some(buffer => classOf(buffer) !== 'ArrayBuffer')) {
      throw new OutputError('A message to the kernel was refused: it is malformed.');
    }
    return [String(key), { json, buffers: [...buffers] }];
  });
  checkFits(changes);
  return changes;
}
