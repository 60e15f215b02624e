import { OutputError, problemOf, type Problem } from './problem';

/** `T` as it looks from the other end of a port. */
export type Remote<T> = {
  [Name in keyof T]: T[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

type Message =
  | { id: number; call: string; args: unknown[] }
  | { id: number; result: unknown }
  | { id: number; problem: Problem };

/**
 * Offers the own methods of `local` over `port`, and returns those of the other end.
 * That end may be hostile, which rules out libraries such as Comlink that follow any property path.
 */
export function connect<T>(port: MessagePort, local: object): Remote<T> {
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  let calls = 0;

  async function answer(id: number, name: string, args: unknown[]): Promise<void> {
    try {
      if (!Object.hasOwn(local, name)) {
        throw new Error(`There is no method named ${name}.`);
      }
      port.postMessage({ id, result: await Reflect.apply(Reflect.get(local, name), local, args) });
    } catch (error) {
      port.postMessage({ id, problem: problemOf(error) });
    }
  }

  port.onmessage = ({ data }: MessageEvent<Message>) => {
    if ('call' in data) {
      void answer(data.id, data.call, data.args);
      return;
    }
    const caller = waiting.get(data.id);
    waiting.delete(data.id);
    if ('problem' in data) {
      caller?.reject(new OutputError(data.problem.message, data.problem));
    } else {
      caller?.resolve(data.result);
    }
  };

  const method =
    (call: string) =>
    (...args: unknown[]) =>
      new Promise((resolve, reject) => {
        waiting.set(++calls, { resolve, reject });
        port.postMessage({ id: calls, call, args });
      });
  // With a `then`, the result could not be returned from an async function.
  return new Proxy({} as Remote<T>, {
    get: (_, name) => (typeof name === 'string' && name !== 'then' ? method(name) : undefined)
  });
}
