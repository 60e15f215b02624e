import type { Callback, Model } from '../../browser/kernel';

interface Entry {
  event: string;
  callback: Callback;
  context: unknown;
  once: boolean;
}

/** Backbone's events, which anywidget's modules count on. What a listener throws goes to `fail`. */
export function createEvents(fail: (error: unknown) => void) {
  const entries = new Set<Entry>();
  const adder =
    (once: boolean): Model['on'] =>
    (events, callback, context) => {
      if (typeof callback !== 'function') {
        throw new TypeError('model.on takes the name of an event, and a function.');
      }
      events.split(/\s+/).forEach(event => entries.add({ event, callback, context, once }));
    };
  const off: Model['off'] = (events, callback, context) => {
    for (const entry of entries) {
      if (
        (!events || events.split(/\s+/).includes(entry.event)) &&
        (!callback || callback === entry.callback) &&
        (!context || context === entry.context)
      ) {
        entries.delete(entry);
      }
    }
  };
  function emit(event: string, ...args: unknown[]): void {
    for (const entry of [...entries].filter(entry => entry.event === event)) {
      if (entry.once) {
        entries.delete(entry);
      }
      (async () => entry.callback.apply(entry.context, args))().catch(fail);
    }
  }
  return { on: adder(false), once: adder(true), off, emit };
}
