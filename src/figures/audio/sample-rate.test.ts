import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wav } from '../../../ui-tests/audio/wav';
import { sampleRateOf } from './sample-rate';

const fixture = name =>
  fs.readFileSync(new URL(`../../../ui-tests/audio/${name}`, import.meta.url));
const bytes = (...parts) =>
  Buffer.concat(parts.map(part => Buffer.from(part, 'latin1')) as Buffer[]);
const rateOf = (...parts) => sampleRateOf(new Uint8Array(bytes(...parts)).buffer);
const word = value => [24, 16, 8, 0].map(shift => (value >>> shift) & 255);
const box = (type, ...parts) => bytes(word(8 + bytes(...parts).length), type, ...parts);
const oggPage = (...packet) => bytes('OggS', Buffer.alloc(22), [1, 60], ...packet);

const FILES = [
  ['WAV', wav({ seconds: 0.01, rate: 44100 }), 44100],
  ['MP3', fixture('tone.mp3'), 22050],
  ['Ogg Vorbis', fixture('tone.ogg'), 32000],
  ['FLAC', fixture('tone.flac'), 96000],
  ['Ogg FLAC', oggPage('\x7fFLAC', [1, 0, 0, 1], fixture('tone.flac')), 96000],
  ['Opus', oggPage('OpusHead', Buffer.alloc(11)), 48000],
  [
    'MP4',
    bytes(
      box('ftyp', 'M4A '),
      box('mdat', 'sound'),
      box('moov', box('mvhd'), box('trak', box('mdia', box('mdhd', Buffer.alloc(12), word(16000)))))
    ),
    16000
  ]
] as const;

test.each(FILES)('reads the rate of %s', (_, file, rate) => {
  expect(rateOf(file)).toBe(rate);
});

test('finds the format of a WAV file after a chunk of odd length', () => {
  const file = wav({ rate: 11025 });
  expect(rateOf(file.subarray(0, 12), 'JUNK', [3, 0, 0, 0], 'abc\0', file.subarray(12))).toBe(
    11025
  );
});

test('is misled by neither a tag nor junk before an MP3', () => {
  const frame = bytes([0xff, 0xfb, 0x90, 0], Buffer.alloc(413));
  const tag = bytes('ID3', [4, 0, 0, 0, 0, 6, 66], frame, frame);
  expect(rateOf(frame, frame)).toBe(44100);
  expect(rateOf(tag, fixture('tone.mp3'))).toBe(22050);
  expect(rateOf(frame, Buffer.alloc(9), fixture('tone.mp3'))).toBe(22050);
});

test('gives a rate or nothing for any damaged file', () => {
  const damage = fc.array(fc.tuple(fc.nat(80), fc.nat(255)));
  fc.assert(
    fc.property(fc.constantFrom(...FILES), fc.nat(400), damage, ([, file], length, changes) => {
      const copy = Buffer.from(file.subarray(0, length));
      changes.forEach(([at, byte]) => (copy[at] = byte));
      expect(rateOf(copy) ?? 1).toBeGreaterThan(0);
    }),
    { seed: 1, numRuns: 500 }
  );
});
