import fc from 'fast-check';
import { expect, test } from 'vitest';
import { payloadHash } from './hash';
import { LIMITS } from './limits';
import { PayloadError } from './payload';
import { readPayload } from './read';
import { decodeText, tidy } from './text';

const SEEDED = { seed: 1, numRuns: 500 };
const MEMBERS = [
  ...['version', 'scripts', 'css', 'html', 'data', 'dataJson', 'utilityFunctions', 'onReady'],
  ...['width', 'height', 'isolation', 'debug', 'console', 'alt', 'figure'],
  ...['kind', 'source', 'options', 'src', 'code', 'type', 'name', 'integrity']
];

test('any payload is read, or refused with a PayloadError', () => {
  const key = fc.constantFrom(...MEMBERS);
  const values = [fc.string(), fc.integer(), fc.constantFrom(null, true, 'mermaid', 'module', 1)];
  const payload = fc.dictionary(key, fc.anything({ key, values }), { maxKeys: 3 });
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.oneof(payload, fc.jsonValue(), fc.string()), raw => {
      try {
        outcomes.add(readPayload(raw).type);
      } catch (error) {
        expect(error).toBeInstanceOf(PayloadError);
        outcomes.add('refused');
      }
    }),
    SEEDED
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['script', 'refused']));
});

test('a payload reads the same as a JSON string', () => {
  const raw = { scripts: 'a.js', data: { b: [1] }, height: '30' };
  expect(readPayload(JSON.stringify(raw))).toEqual(readPayload(raw));
});

test('nesting is refused just past its limit, in every form', () => {
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
  const forms = [
    (json: string) => ({ dataJson: json }),
    (json: string) => ({ data: JSON.parse(json) }),
    (json: string) => `{"data": ${json}}`
  ];
  for (const form of forms) {
    expect(readPayload(form(nested(LIMITS.nesting))).type).toBe('script');
    expect(() => readPayload(form(nested(LIMITS.nesting + 1)))).toThrow('200 levels');
    expect(() => readPayload(form(nested(1e6)))).toThrow('200 levels');
  }
  const inString = JSON.stringify(['\\', `"${'['.repeat(999)}`]);
  expect(readPayload({ dataJson: inString })).toMatchObject({ data: { json: inString } });
});

test('size is refused past its limit', () => {
  const half = ' '.repeat(LIMITS.size / 2 + 1);
  expect(() => readPayload({ html: half, dataJson: half })).toThrow('256,000,000 characters');
});

test('a source comes out the same, however it was indented, fenced and saved', () => {
  const line = fc.stringMatching(/^ {0,3}[a-zé€>-]{1,8}$/);
  fc.assert(
    fc.property(fc.array(line), fc.constantFrom('', '  ', '\t'), (rest, indent) => {
      const lines = ['graph', ...rest];
      const saved = ['\ufeff', '```mermaid', ...lines.map(text => indent + text), '```', ''];
      for (const encoding of ['utf8', 'utf16le'] as const) {
        const text = decodeText(Buffer.from(saved.join('\r\n'), encoding));
        expect(tidy(text)).toBe(lines.join('\n'));
      }
    }),
    SEEDED
  );
});

test('the hash ignores the order of keys, and nothing else', () => {
  expect(payloadHash({ a: 1, b: { c: 2, d: 3 } })).toBe(payloadHash({ b: { d: 3, c: 2 }, a: 1 }));
  expect(payloadHash({ a: [1, 2] })).not.toBe(payloadHash({ a: [2, 1] }));
});
