import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { payloadHash } from './hash';

const vectors: { name: string; json: string; hash: string }[] = JSON.parse(
  readFileSync(new URL('../../tests/vectors/hashes.json', import.meta.url), 'utf8')
);

test.each(vectors)('hashes $name as Python does', ({ json, hash }) => {
  expect(payloadHash(JSON.parse(json))).toBe(hash);
});
