import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wav } from '../../../../../ui-tests/audio/wav';
import { headerOf } from '.';

const fixture = name =>
  fs.readFileSync(new URL(`../../../../../ui-tests/audio/${name}`, import.meta.url));
const bytes = (...parts) =>
  Buffer.concat(parts.map(part => Buffer.from(part, 'latin1')) as Buffer[]);
const read = (...parts) => headerOf(new Uint8Array(bytes(...parts)).buffer);
const rateOf = (...parts) => read(...parts)?.rate;
const word = value => [24, 16, 8, 0].map(shift => (value >>> shift) & 255);
const box = (type, ...parts) => bytes(word(8 + bytes(...parts).length), type, ...parts);
const oggPage = (...packet) => bytes('OggS', [0, 2], Buffer.alloc(20), [1, 60], ...packet);
const table = (type, ...entries) => box(type, word(0), word(entries.length), ...entries);

/** An AAC track with this configuration, whose description states `rate`. */
function mp4(rate, config, reference = box('url ', word(1))) {
  const descriptors = [[3, 0], [0, 0, 0], [4, 0], Buffer.alloc(13), [5, config.length], config];
  const stream = box('esds', word(0), ...descriptors);
  const entry = box('mp4a', Buffer.alloc(24), word(rate << 16), stream);
  const media = box(
    'minf',
    box('dinf', table('dref', reference)),
    box('stbl', table('stsd', entry))
  );
  const track = box('trak', box('mdia', box('hdlr', Buffer.alloc(8), 'soun'), media));
  return bytes(box('ftyp', 'M4A '), box('mdat', 'sound'), box('moov', track));
}

const part = (id, ...parts) => bytes(id, [128 + bytes(...parts).length], ...parts);
const webm = bytes(
  part([0x1a, 0x45, 0xdf, 0xa3]),
  [0x18, 0x53, 0x80, 0x67, 0xff],
  part(
    [0x16, 0x54, 0xae, 0x6b],
    part([0xae], part([0x86], 'V_VP9')),
    part([0xae], part([0x86], 'A_VORBIS'), part([0xe1], part([0xb5], word(0x467a0000))))
  )
);
const aiff = bytes(
  'FORM',
  word(0),
  'AIFFCOMM',
  word(18),
  [0, 1],
  word(2),
  [0, 16],
  [0x40, 0x0e, 0xac, 0x44],
  Buffer.alloc(6),
  'SSND',
  word(12),
  Buffer.alloc(12)
);

const FILES = [
  ['WAV', wav({ seconds: 0.01, rate: 44100 }), 44100],
  ['MP3', fixture('tone.mp3'), 22050],
  ['Ogg Vorbis', fixture('tone.ogg'), 32000],
  ['FLAC', fixture('tone.flac'), 96000],
  ['Ogg FLAC', oggPage('\x7fFLAC', [1, 0, 0, 1], fixture('tone.flac')), 96000],
  ['Opus', oggPage('OpusHead', Buffer.alloc(11)), 48000],
  ['AIFF', aiff, 44100],
  ['AU', bytes('.snd', ...[24, 4, 3, 500, 1, 0].map(word)), 500],
  ['WebM', webm, 16000],
  ['MP4', mp4(0, [0x10, 0x08]), 96000],
  ['HE-AAC that says so first', mp4(22050, [0x2b, 0x92, 0x08, 0]), 44100],
  ['HE-AAC that says so last', mp4(22050, [0x13, 0x90, 0x56, 0xe5, 0xa0]), 44100],
  ['HE-AAC that does not say so', mp4(44100, [0x13, 0x90]), 44100]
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

test('only the audio of a file is for the browser', () => {
  const playlist = '#EXTM3U\n#EXTINF:1,\na.ts\n';
  expect(read(playlist)).toBeUndefined();
  expect(read(playlist, fixture('tone.mp3'))).toMatchObject({ start: playlist.length });
  expect(read(mp4(0, [0x10, 0x08], box('url ', word(0), 'a.mp4')))).not.toHaveProperty('type');
});

test('a WAV file whose sizes were never written has all its frames', () => {
  const file = wav({ seconds: 1 });
  for (const [whole, data] of [
    [36, 0],
    [2 ** 32 - 1, 2 ** 32 - 1]
  ]) {
    file.writeUInt32LE(whole, 4);
    file.writeUInt32LE(data, 40);
    expect(read(file).pcm).toMatchObject({ frames: 8000, isOrdinary: false });
  }
});

test('any damaged file is refused, or has a rate and samples that are inside it', () => {
  const damage = fc.array(fc.tuple(fc.nat(200), fc.constantFrom(0, 1, 8, 127, 128, 255)));
  const length = fc.oneof(fc.nat(400), fc.constant(1000));
  fc.assert(
    fc.property(fc.constantFrom(...FILES), length, damage, ([, file], length, changes) => {
      const copy = Buffer.from(file.subarray(0, length));
      changes.forEach(([at, byte]) => (copy[at] = byte));
      const { rate = 0, pcm } = read(copy) ?? {};
      expect(Number.isFinite(rate) && rate >= 0).toBe(true);
      if (pcm?.frames) {
        const end = pcm.offset + (pcm.frames - 1) * pcm.stride + pcm.channels * pcm.width;
        expect(end).toBeLessThanOrEqual(copy.length);
      }
    }),
    { seed: 1, numRuns: 5000 }
  );
});
