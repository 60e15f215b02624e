import Ajv from 'ajv';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeData } from './data/decode';
import { LIMITS } from './limits';
import { PayloadError } from './payload';
import { readPayload } from './read';
import { decodeText, tidy, tidyCode } from './text';
import { versionNeeded } from './version';

function load(path: string) {
  return JSON.parse(readFileSync(new URL(`../../${path}.json`, import.meta.url), 'utf8'));
}

function vectors(name: string): Record<string, never>[] {
  return load(`tests/vectors/${name}`);
}

const schemaOf = (version: number) =>
  new Ajv({ strict: true }).compile(load(`schema/format/v${version}`));
const [matchesFirstSchema, matchesSchema] = [schemaOf(1), schemaOf(2)];

/** The value that a vector describes: see tests/vectors/README.md. */
function build(description: unknown): unknown {
  return JSON.parse(JSON.stringify(description), (_, value) => {
    if (value?.['@array']) {
      const [type, elements] = value['@array'];
      return Reflect.get(globalThis, type).from(elements, type.startsWith('Big') ? BigInt : Number);
    }
    if (value?.['@bigint']) {
      return BigInt(value['@bigint']);
    }
    return value?.['@number'] ? Number(value['@number']) : value;
  });
}

function isRead(payload: unknown): boolean {
  try {
    readPayload(payload);
    return true;
  } catch (error) {
    expect(error).toBeInstanceOf(PayloadError);
    return false;
  }
}

describe('payloads', () => {
  test.each(vectors('valid'))('valid: $name', ({ payload, reads }) => {
    expect(readPayload(payload)).toMatchObject(reads);
    expect(matchesSchema(typeof payload === 'string' ? JSON.parse(payload) : payload)).toBe(true);
  });

  test.each(vectors('invalid'))('invalid: $name', ({ payload, member, beyondSchema = false }) => {
    expect(() => readPayload(payload)).toThrow(PayloadError);
    expect(() => readPayload(payload)).toThrow(member);
    expect(matchesSchema(payload)).toBe(beyondSchema);
  });

  test.each(vectors('emitters').filter(({ payload }) => payload))(
    'emitted: $name',
    ({ payload }) => {
      expect([isRead(payload), matchesSchema(payload)]).toEqual([true, true]);
    }
  );

  test.each(vectors('versions'))('version: $name', ({ members, version }) => {
    expect(versionNeeded(members)).toBe(version);
    const payload = { ...(members as object), version };
    expect([isRead(payload), matchesSchema(payload)]).toEqual([true, true]);
    expect(matchesFirstSchema(payload)).toBe(version === 1);
  });

  test('the reader and the schema have the same limits', () => {
    expect(LIMITS).toEqual(load('tests/vectors/limits'));
    for (const extra of [0, 1]) {
      const payload = { scripts: Array(LIMITS.entries + extra).fill('a.js') };
      expect([isRead(payload), matchesSchema(payload)]).toEqual([!extra, !extra]);
    }
  });

  test('the reader and the schema agree on generated payloads', () => {
    const words = ['', ' ', 'x', '20em', 'module', 'shadow', 'mermaid', 'wavedrom'];
    const leaf = fc.constantFrom<unknown>(null, [], {}, true, -1, 1, 1.5, 2, 3, ...words);
    const some = (keys: string, value: fc.Arbitrary<unknown>) =>
      fc.dictionary(fc.constantFrom(...keys.split(' ')), value, { maxKeys: 3 });
    const entry = fc.oneof(leaf, some('src code type name integrity', leaf));
    const script = some(
      'version scripts css html data dataJson utilityFunctions onReady width height isolation ' +
        'debug console alt labelsJson',
      fc.oneof(entry, fc.array(entry, { maxLength: 2 }))
    );
    const figure = fc.record({ kind: leaf, source: entry, options: entry });
    const payloads = fc.oneof(
      script,
      fc.tuple(script, figure).map(([members, figure]) => ({ ...members, figure }))
    );
    fc.assert(
      fc.property(payloads, generated => {
        const payload = JSON.parse(JSON.stringify(generated));
        expect(matchesFirstSchema(payload)).toBe(matchesSchema(payload) && payload.version !== 2);
        return isRead(payload) === matchesSchema(payload);
      }),
      { seed: 1, numRuns: 3000 }
    );
  });
});

test.each(vectors('data'))('data: $name', ({ value, dataJson }) => {
  expect(decodeData({ json: dataJson, tagged: true })).toEqual(build(value));
});

test.each(vectors('files'))('file: $name', ({ base64, text }) => {
  expect(decodeText(Buffer.from(base64, 'base64'))).toBe(text);
});

test.each(vectors('sources'))('source: $name', ({ text, code, diagram }) => {
  expect([tidyCode(text), tidy(text)]).toEqual([code, diagram]);
});
