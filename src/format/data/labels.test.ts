import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeData } from './decode';
import { PayloadError } from '../payload';
import { readPayload } from '../read';

const vectors = JSON.parse(
  readFileSync(new URL('../../../tests/vectors/labels.json', import.meta.url), 'utf8')
);
const decode = payload => decodeData(readPayload(payload).data);
const labelled = (data, entries) => decode({ data, labelsJson: JSON.stringify(entries) });

/** A decoded value as a vector describes it. */
function describe(value) {
  return JSON.parse(
    JSON.stringify(value, (_, item) => {
      if (typeof item === 'bigint') {
        return { '@bigint': `${item}` };
      }
      return Array.isArray(item) && 'index' in item ? { '@series': [[...item], item.index] } : item;
    })
  );
}

test.each(vectors)('vector: $name', ({ value, dataJson, labelsJson }) => {
  expect(describe(decode({ dataJson, labelsJson }))).toEqual(value);
  expect(decode({ dataJson, labelsJson })).toEqual(decode({ dataJson }));
});

test('code that knows nothing of labels sees a plain array', () => {
  const data = labelled([1], [{ path: [], index: ['a'] }]);
  expect([Object.keys(data), JSON.stringify(data), { ...data }]).toEqual([['0'], '[1]', { 0: 1 }]);
  data.index = 5;
  expect(data.index).toBe(5);
});

test('null steps into every item', () => {
  const rows = labelled([[1], [2]], [{ path: [null], index: ['a'] }]);
  expect([rows.index, ...rows.map(row => row.index)]).toEqual([undefined, ['a'], ['a']]);
});

test.each([
  [{}, 'must hold a list'],
  [[{ index: [] }], 'entry 0 has no "path"'],
  [[{ path: [], index: [] }], 'leads to no array'],
  [[{ path: ['a', '__proto__'], index: [] }], 'leads to no array'],
  [[{ path: ['a'], index: [1, 2] }], 'needs an "index" of 1 labels'],
  [[{ path: ['a'], index: [{ $htmlscript: 1 }] }], 'In "labelsJson", "$htmlscript"']
])('labels that do not fit are an error: %j', (entries, message) => {
  expect(() => labelled({ a: [1] }, entries)).toThrow(message);
});

test('any labels give a result or a named error, and touch nothing else', () => {
  const step = fc.constantFrom('a', '__proto__', 'constructor', 'prototype', 'index', 0, -1, null);
  const index = fc.oneof(fc.jsonValue(), fc.constant({ start: 0, step: 1 }));
  const entry = fc.oneof(
    fc.jsonValue(),
    fc.record({ path: fc.array(step, { maxLength: 3 }), index })
  );
  const property = fc.property(fc.array(entry, { maxLength: 2 }), entries => {
    try {
      expect(labelled({ a: [[1]] }, entries)).toEqual({ a: [[1]] });
    } catch (error) {
      expect(error).toBeInstanceOf(PayloadError);
    }
    expect('index' in []).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
