/** Ties one `Output` to its store, from one run of its code to the next. */

import type { Host } from '../../browser/host';
import type { Link } from '../../browser/kernel';
import { problemOf, type Problem } from '../../browser/problem';
import { onAbort } from '../../browser/signal';
import { readChannel } from '../../format/channel';
import type { Payload } from '../../format/payload';
import type { Bundle } from '../../format/picture';
import type { News, Talk } from './messages';
import { createLink } from './model';
import { showPrinted } from './printed';
import { join, type Saved } from './store';

export interface Shown {
  payload: Payload;
  metadata: Bundle['metadata'];
  trusted: boolean;
}

export interface Owner {
  node: HTMLElement;
  host: Host;
  report(problem: Problem): void;
}

export interface Session {
  /** Takes a later bundle of the same output. */
  offer(shown: Shown): void;
  talk: Talk;
  /** Sends what the store says to `listener`, until `signal` aborts. */
  listen(listener: (news: News) => void, signal: AbortSignal): void;
  /** A model in the page, for a figure. */
  link(signal: AbortSignal): Promise<Link>;
}

export async function createSession(
  first: Shown,
  owner: Owner,
  signal: AbortSignal
): Promise<Session> {
  const { node, host, report } = owner;
  const saved = savedIn(first);
  const kernel = first.trusted
    ? ((await host.kernel?.()) ?? 'this page has no kernel')
    : 'the notebook is not trusted';
  signal.throwIfAborted();
  let hear: ((news: News) => void) | undefined;
  const seat = join(
    saved,
    kernel,
    { hear: news => hear?.(news), report, print: printed => showPrinted(node, printed) },
    signal
  );
  const listen: Session['listen'] = (listener, signal) => {
    hear = listener;
    onAbort(signal, () => (hear = hear === listener ? undefined : hear));
  };
  return {
    talk: seat.talk,
    listen,
    offer: shown => seat.offer(savedIn(shown)),
    async link(signal) {
      const link = createLink(saved.calls, seat.talk, error => report(problemOf(error)), signal);
      listen(link.hear, signal);
      await link.start();
      return link.names;
    }
  };
}

function savedIn({ payload: { state, calls = [] }, metadata }: Shown): Saved {
  return { state, calls, ...readChannel(metadata) };
}
