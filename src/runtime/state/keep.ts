import { assetText } from '../../browser/assets';
import { STATE_ASSET, stateLibrary } from './load';
import type { Owner, Session, Shown } from './session';

/** An output's state and its channel, which last from one run to the next. */
export interface KeptSession {
  started(): Promise<Session>;
  /** Says that there is a later bundle of the same output. */
  update(): void;
  end(): void;
}

export function keepSession(shown: () => Shown, owner: Owner): KeptSession {
  const end = new AbortController();
  const report: Owner['report'] = problem => void (end.signal.aborted || owner.report(problem));
  let starting: Promise<Session> | undefined;
  async function start(): Promise<Session> {
    try {
      const code = await assetText(owner.host, STATE_ASSET);
      end.signal.throwIfAborted();
      return await stateLibrary(code).createSession(shown(), { ...owner, report }, end.signal);
    } catch (error) {
      // "Try again" asks afresh.
      starting = undefined;
      throw error;
    }
  }
  return {
    started: () => (starting ??= start()),
    update() {
      const latest = shown();
      starting?.then(
        session => session.offer(latest),
        () => {}
      );
    },
    end: () => end.abort()
  };
}
