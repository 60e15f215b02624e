import { afterEach, expect, test, vi } from 'vitest';
import { MIME_TYPE, htmlScript, mermaid } from '.';

afterEach(() => vi.unstubAllGlobals());

/** Stands in for Deno's kernel, and returns the messages that it is given. */
function kernel() {
  const messages = [];
  const broadcast = (type, { data, transient }) =>
    messages.push({ type, id: transient.display_id, payload: data[MIME_TYPE] });
  vi.stubGlobal('Deno', { jupyter: { broadcast } });
  return messages;
}

test('outside a kernel, displaying names the kernels and the way round', () => {
  const message = /IJavascript, tslab or Deno.*bundle\(options\)/;
  expect(() => mermaid('graph LR')).toThrow(message);
  vi.stubGlobal('$$', () => 'a selector function');
  vi.stubGlobal('Deno', {
    get jupyter() {
      throw new Error('Not in the kernel');
    }
  });
  expect(() => htmlScript({})).toThrow(message);
});

test('an update goes to its own output, and keeps the other options', () => {
  const messages = kernel();
  const chart = htmlScript({ onReady: '1', dataJson: '1' });
  const diagram = mermaid('graph LR', { height: 90 });
  chart.update({ data: 2 });
  chart.update({ height: 50 });
  diagram.update({ source: 'graph TD' });

  const [first, second, ...updates] = messages;
  expect([first.type, second.type]).toEqual(['display_data', 'display_data']);
  expect(first.id).not.toBe(second.id);
  expect(updates).toMatchObject([
    { type: 'update_display_data', id: first.id, payload: { onReady: '1', dataJson: '2' } },
    { id: first.id, payload: { dataJson: '2', height: 50 } },
    { id: second.id, payload: { figure: { source: 'graph TD' }, height: 90 } }
  ]);
});

test('an update that fails changes nothing', () => {
  const messages = kernel();
  const chart = htmlScript({ data: 1 });
  expect(() => chart.update({ rows: [] })).toThrow('Unknown option "rows"');
  expect(() => chart.update([1])).toThrow('update() must be an object');
  chart.update({ data: 2 });
  expect(messages.map(({ payload }) => payload.dataJson)).toEqual(['1', '2']);
});

test("a library's option in the wrong place says where it goes", () => {
  expect(() => mermaid('graph LR', { theme: 'dark' })).toThrow(/"theme".*inside "options"/);
});

test("a tslab without the inner module still shows, through tslab's own API", () => {
  const raw = vi.fn();
  const require = Object.assign(() => ({ newDisplay: () => ({ raw }) }), { cache: {} });
  vi.stubGlobal('__tslab__', { require });
  htmlScript({ onReady: '1' });
  expect(raw.mock.calls).toEqual([[MIME_TYPE, { version: 1, onReady: '1' }]]);
});
