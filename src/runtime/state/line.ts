/** The conversation with a kernel about one output. */

import type { Greeting, Kernel, Send } from '../../browser/kernel';
import { OutputError, problemOf } from '../../browser/problem';
import { childController } from '../../browser/signal';
import type { Change, Packed, View } from './messages';
import { LARGEST_MESSAGE, sizeOf } from './values';
import { fromWire, toWire, type Received } from './wire';

interface Caller {
  name: string;
  resolve(value?: Packed): void;
  reject(error: Error): void;
}

export class Line {
  /** Why there is no channel, while there is none. */
  closed?: string;

  #send?: Send;
  #attempt?: AbortController;
  #isGreeted = false;
  #lastId = 0;
  /** Changes wait here while the kernel is at earlier ones, so a flood leaves no backlog. */
  readonly #waiting = new Map<string, Packed>();
  readonly #unanswered = new Map<number, Change[]>();
  /** For each key, the id of the last message that set it. */
  readonly #setBy = new Map<string, number>();
  readonly #callers = new Map<number, Caller>();

  constructor(
    private readonly kernel: Kernel,
    private readonly greeting: Greeting,
    private readonly views: View,
    private readonly signal: AbortSignal
  ) {
    this.#open();
    kernel.onReturn(() => this.#open(), signal);
  }

  set(changes: Change[]): void {
    changes.forEach(([key]) => this.#waiting.delete(key));
    changes.forEach(([key, value]) => this.#waiting.set(key, value));
    if (this.#unanswered.size === 0) {
      this.flush();
    }
  }

  call(name: string, value: Packed): Promise<Packed | undefined> {
    return new Promise((resolve, reject) => {
      this.flush();
      this.#callers.set(this.#post({ type: 'call', name }, [['', value]]), {
        name,
        resolve,
        reject
      });
    });
  }

  custom(value: Packed): void {
    this.flush();
    this.#post({ type: 'custom' }, [['', value]]);
  }

  /** Sends the changes that wait, in as few messages as they fit in. */
  flush(): void {
    while (!this.closed && this.#waiting.size > 0) {
      const changes: Change[] = [];
      let size = 0;
      for (const change of this.#waiting) {
        if ((size += sizeOf([change])) > LARGEST_MESSAGE && changes.length > 0) {
          break;
        }
        changes.push(change);
        this.#waiting.delete(change[0]);
      }
      const id = this.#post({ type: 'set' }, changes);
      this.#unanswered.set(id, changes);
      changes.forEach(([key]) => this.#setBy.set(key, id));
    }
  }

  #post(head: object, changes: Change[]): number {
    this.#send?.(...toWire({ ...head, id: ++this.#lastId }, changes));
    return this.#lastId;
  }

  #open(): void {
    this.#close('the connection to the kernel was lost');
    this.closed = undefined;
    this.#attempt = childController(this.signal);
    this.#send = this.kernel.open(
      this.greeting,
      {
        message: (data, buffers) => {
          try {
            this.#receive(fromWire(data, buffers));
          } catch (error) {
            this.views.report(problemOf(error));
          }
        },
        // A kernel that has never heard of the channel complains in its log.
        print: printed => void (this.#isGreeted && this.views.print(printed)),
        close: reason => this.#close(reason)
      },
      this.#attempt.signal
    );
    this.flush();
  }

  #close(reason: string): void {
    this.#attempt?.abort();
    this.closed = reason;
    this.#send = undefined;
    this.#isGreeted = false;
    // They may not have arrived, and go again if the kernel comes back.
    const unsure = [...[...this.#unanswered.values()].flat(), ...this.#waiting];
    this.#unanswered.clear();
    this.#setBy.clear();
    this.set(unsure);
    this.#callers.forEach(({ name, reject }) => reject(uncallable(name, reason)));
    this.#callers.clear();
  }

  #receive({ type, id, changes, problem }: Received): void {
    const value = changes[0]?.[1];
    const caller = type === 'reply' ? this.#callers.get(id) : undefined;
    this.#isGreeted = true;
    if (caller) {
      this.#callers.delete(id);
      return problem ? caller.reject(new OutputError(problem.message)) : caller.resolve(value);
    }
    if (problem) {
      this.views.report(problem);
    }
    if (type === 'reply' && this.#unanswered.delete(id) && this.#unanswered.size === 0) {
      this.flush();
    } else if (type === 'custom' && value) {
      this.views.hear({ type, value });
    } else if (type === 'state') {
      // What the kernel said before it had a view's later change would make that view jump back.
      const isCurrent = ([key]: Change) =>
        !this.#waiting.has(key) && (this.#setBy.get(key) ?? 0) <= id;
      this.views.hear({ type, changes: changes.filter(isCurrent) });
    }
  }
}

export function uncallable(name: string, reason: string): OutputError {
  return new OutputError(`kernel.${name} cannot be called: ${reason}.`);
}
