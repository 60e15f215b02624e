import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Kernel, Listener } from '../../browser/kernel';
import { createLink } from './model';
import { join } from './store';
import { isSame, pack, unpack } from './values';
import { fromWire } from './wire';

/** A kernel that only records, and views of one output on it. */
function setUp() {
  const sent: { id: number; type: string; values: { key: string; json: string }[] }[] = [];
  const problems: unknown[] = [];
  const line = {} as { listener: Listener; reconnect(): void };
  const kernel: Kernel = {
    open: (_, listener) => ((line.listener = listener), data => void sent.push(data as never)),
    onReturn: listener => void (line.reconnect = listener),
    release() {}
  };
  async function view() {
    const { signal } = new AbortController();
    const saved = {
      state: { json: '{"n":0}', tagged: true },
      calls: ['f'],
      channel: 'c',
      revision: 1
    };
    const report = (problem: unknown) => void problems.push(problem);
    const seat = join(saved, kernel, { hear: news => link.hear(news), report, print() {} }, signal);
    const link = createLink(saved.calls, seat.talk, report, signal);
    await link.start();
    const { model } = link.names;
    return { ...link.names, save: (n: unknown) => (model.set('n', n), model.save_changes()) };
  }
  const say = (type: string, id: number, n?: number) =>
    line.listener.message(
      { type, id, values: n === undefined ? [] : [{ key: 'n', json: `${n}` }] },
      []
    );
  const told = () => sent.map(({ type, values }) => `${type} ${values[0]?.json}`);
  return { view, say, told, line, problems };
}

const settled = () => new Promise(resolve => setImmediate(resolve));

test('changes merge while the kernel is busy, but never pass a call', async () => {
  const { view, say, told } = setUp();
  const [one, other] = [await view(), await view()];
  [1, 2, 3].forEach(one.save);
  void one.kernel.f!();
  [4, 5].forEach(one.save);
  expect(other.model.get('n')).toBe(5);
  [1, 2].forEach(id => say('reply', id));
  expect(told()).toEqual(['set 1', 'set 3', 'call []', 'set 5']);
});

test('a value that was changed in place is sent, and an equal one is not', async () => {
  const { view, say, told } = setUp();
  const { model, save } = await view();
  save([1]);
  say('reply', 1);
  save([1]);
  (model.get('n') as number[]).push(2);
  save([1, 2]);
  expect(told()).toEqual(['set [1]', 'set [1,2]']);
});

test('the kernel overrules a change only once it has seen it', async () => {
  const { view, say } = setUp();
  const { model, save } = await view();
  save(1);
  await settled();
  say('state', 0, 7);
  expect(model.get('n')).toBe(1);
  say('state', 1, 8);
  expect(model.get('n')).toBe(8);
});

test('a lost connection rejects calls, and sends changes again', async () => {
  const { view, told, line } = setUp();
  const { kernel, save } = await view();
  save(1);
  const call = kernel.f!();
  line.reconnect();
  await expect(call).rejects.toThrow(
    'kernel.f cannot be called: the connection to the kernel was lost.'
  );
  expect(told()).toEqual(['set 1', 'call []', 'set 1']);
});

test('a value that cannot be sent is taken back', async () => {
  const { view, told } = setUp();
  const { model, save } = await view();
  const circle: unknown[] = [];
  circle.push(circle);
  expect(() => save(circle)).toThrow('The state "n" is circular');
  expect([model.get('n'), told()]).toEqual([0, []]);
});

test('any value comes back as it went', () => {
  const key = fc.constantFrom('a', '$htmlscript', '__proto__', 'toJSON', 'valueOf');
  const values = [fc.double(), fc.bigInt(), fc.string(), fc.constant(null), fc.float32Array()];
  const roundTrips = (value: unknown) => isSame(unpack(pack(value, 'value')), value);
  fc.assert(fc.property(fc.anything({ key, values }), roundTrips), { seed: 1, numRuns: 500 });
  expect(isSame([0], [-0])).toBe(false);
});

test('any message is read or refused', () => {
  const key = fc.constantFrom('type', 'values', 'json', 'key', 'buffers', 'error', 'id');
  const isHandled = (data: unknown) => {
    try {
      return typeof fromWire(data, []).type === 'string';
    } catch (error) {
      return String(error).includes('was refused');
    }
  };
  fc.assert(fc.property(fc.anything({ key }), isHandled), { seed: 1, numRuns: 500 });
});
