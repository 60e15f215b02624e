/** `model` and `kernel`, as one view's code has them. This runs beside that code. */

import type { Link, Model } from '../../browser/kernel';
import { problemOf } from '../../browser/problem';
import { onAbort } from '../../browser/signal';
import { decodeData } from '../../format/data/decode';
import { isRecord } from '../../format/members';
import { PayloadError, type Data } from '../../format/payload';
import { createEvents } from './events';
import type { Change, News, Talk } from './messages';
import { bytesOf, checkFits, isSame, pack, unpack } from './values';

export interface ViewLink {
  names: Link;
  /** Resolves once `model` has the state. */
  start(): Promise<unknown>;
  hear(news: News): void;
}

export function createLink(
  calls: string[],
  talk: Talk,
  fail: (error: unknown) => void,
  signal: AbortSignal
): ViewLink {
  const values = new Map<string, unknown>();
  /** The keys that are set and not yet saved, each with the value that it had. */
  const unsaved = new Map<string, unknown>();
  /** Gives a key's value as it was last heard or saved. Code may have changed its own in place. */
  const shared = new Map<string, () => unknown>();
  const share = (changes: Change[]) =>
    changes.forEach(([key, value]) => shared.set(key, () => unpack(value)));
  /** Saves that the store has yet to take. What it says of their keys meanwhile is older. */
  const saving = new Set<string[]>();
  const { emit, ...events } = createEvents(fail);
  onAbort(signal, () => events.off());

  function assign(entries: [string, unknown][]): void {
    const changed = entries.filter(
      ([key, value]) => !values.has(key) || !isSame(values.get(key), value)
    );
    entries.forEach(([key, value]) => values.set(key, value));
    changed.forEach(([key, value]) => emit(`change:${key}`, model, value));
    if (changed.length > 0) {
      emit('change', model);
    }
  }

  const model: Model = {
    ...events,
    get: key => values.get(key),
    set(key, value) {
      const entries = isRecord(key)
        ? Object.entries(key)
        : [[`${key}`, value] as [string, unknown]];
      for (const [name, next] of entries) {
        const last = values.get(name);
        const differs = () =>
          !isSame(last, next) || (Object(next) === next && !isSame(shared.get(name)?.(), next));
        if (!unsaved.has(name) && differs()) {
          unsaved.set(name, last);
        }
      }
      assign(entries);
    },
    save_changes() {
      const before = [...unsaved];
      const keys = [...unsaved.keys()];
      unsaved.clear();
      if (keys.length === 0 || signal.aborted) {
        return;
      }
      let changes: Change[];
      try {
        changes = keys.map(key => [key, pack(values.get(key), `The state "${key}"`)]);
        checkFits(changes);
      } catch (error) {
        assign(before);
        throw error;
      }
      share(changes);
      saving.add(keys);
      talk({ type: 'set', changes })
        .catch(fail)
        .finally(() => saving.delete(keys));
    },
    send(content, _, buffers) {
      const views = Array.from(buffers ?? [], bytesOf);
      const value = pack([content, views], 'The message');
      checkFits([['model.send', value]]);
      talk({ type: 'custom', value }).catch(fail);
    },
    widget_manager: { get_model: () => Promise.reject(new Error(NO_CHILDREN)) }
  };

  const caller =
    (name: string) =>
    async (...args: unknown[]) => {
      // Made now, its stack has the line that called.
      const failure = new Error();
      const value = pack(args, `An argument of kernel.${name}`);
      const result = await talk({ type: 'call', name, value }).catch(error => {
        throw Object.assign(failure, { message: problemOf(error).message });
      });
      return result && unpack(result);
    };
  // Any other name rejects, and says which there are. `await` and JSON look for the two left out.
  const kernel = new Proxy(Object.fromEntries(calls.map(name => [name, caller(name)])), {
    get: (known, name) =>
      typeof name !== 'string' || name in known || name === 'then' || name === 'toJSON'
        ? Reflect.get(known, name)
        : caller(name)
  });

  function take(news: News): void {
    if (news.type === 'custom') {
      const [content, buffers = []] = unpack(news.value) as [unknown, ArrayBufferView[]?];
      const views = buffers.map(view => new DataView(view.buffer));
      emit('msg:custom', content, views);
      return;
    }
    const { base } = news;
    const next = new Map(base && entriesOf(base));
    next.forEach((_, key) => shared.set(key, () => new Map(entriesOf(base!)).get(key)));
    news.changes.forEach(([key, value]) => next.set(key, unpack(value)));
    saving.forEach(keys => keys.forEach(key => next.delete(key)));
    share(news.changes.filter(([key]) => next.has(key)));
    next.forEach((_, key) => unsaved.delete(key));
    assign([...next]);
  }

  let unreadable: unknown;
  let hasStarted = false;
  return {
    names: { model, kernel },
    async start() {
      await talk({ type: 'start' });
      hasStarted = true;
      return unreadable && Promise.reject(unreadable);
    },
    hear(news) {
      try {
        take(news);
      } catch (error) {
        unreadable = hasStarted ? fail(error) : error;
      }
    }
  };
}

export const NO_CHILDREN = 'This widget holds other widgets, which an output cannot show.';

function entriesOf(base: Data): [string, unknown][] {
  let state: unknown;
  try {
    state = decodeData(base);
  } catch (error) {
    const { message } = problemOf(error);
    throw new PayloadError(
      message.replace('"dataJson"', '"stateJson"').replace('"labelsJson"', '"stateLabelsJson"')
    );
  }
  if (!isRecord(state)) {
    throw new PayloadError('"stateJson" must hold an object.');
  }
  return Object.entries(state);
}
