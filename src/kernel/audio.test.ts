import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { audioAddress } from './audio';
import { encodeWav } from './wav';

function heard(samples, rate = 8000) {
  const [header, base64] = audioAddress(samples, rate).split(',');
  const file = Buffer.from(base64, 'base64');
  expect(header).toBe('data:audio/wav;base64');
  expect(file.readUInt32LE(4)).toBe(file.length - 8);
  return {
    channels: file.readUInt16LE(22),
    rate: file.readUInt32LE(24),
    pcm: [...new Int16Array(Uint8Array.from(file.subarray(44, 44 + file.readUInt32LE(40))).buffer)]
  };
}

test('quiet samples stay quiet, and loud ones are scaled down together', () => {
  expect(heard([0, 0.001, -1, 1])).toEqual({
    channels: 1,
    rate: 8000,
    pcm: [0, 33, -32768, 32767]
  });
  expect(heard([[2], [-4]]).pcm).toEqual([16384, -32768]);
});

test('integer arrays are PCM', () => {
  expect(heard(Int16Array.of(-32768, 3, 32767)).pcm).toEqual([-32768, 3, 32767]);
  expect(heard(Uint8Array.of(0, 128)).pcm).toEqual([-32768, 0]);
});

test('channels and frames give the same stereo', () => {
  const left = Array.from({ length: 10 }, (_, index) => index / 10);
  const stereo = heard([Float64Array.from(left), left.map(level => -level)]);
  expect(stereo.channels).toBe(2);
  expect(stereo.pcm.slice(10, 12)).toEqual([16384, -16384]);
  expect(heard(left.map(level => [level, -level]))).toEqual(stereo);
});

test('a low rate is raised, and the duration and the tone kept', () => {
  const sine = n => 0.5 * Math.sin(2 * n);
  const { rate, pcm } = heard(
    Array.from({ length: 100 }, (_, n) => sine(n)),
    3000
  );
  expect([rate, pcm.length]).toEqual([9000, 300]);
  for (let at = 50; at < 250; at++) {
    expect(pcm[at] / 2 ** 15).toBeCloseTo(sine(at / 3), 3);
  }
});

test('a file behind a link that leaves the folder is embedded', () => {
  const [start, folder] = [process.cwd(), fs.mkdtempSync(path.join(os.tmpdir(), 'audio-'))];
  onTestFinished(() => {
    process.chdir(start);
    fs.rmSync(folder, { recursive: true });
  });
  fs.mkdirSync(path.join(folder, 'notebook'));
  process.chdir(path.join(folder, 'notebook'));
  for (const [file, link] of [
    ['../a.wav', 'out.wav'],
    ['a.wav', 'in.wav']
  ]) {
    fs.writeFileSync(file, encodeWav([0.5], 8000));
    fs.symlinkSync(file, link);
  }
  const sources = ['out.wav', 'in.wav', '../a.wav'];
  expect(sources.map(source => audioAddress(source))).toEqual([
    audioAddress([0.5], 8000),
    'in.wav',
    '../a.wav'
  ]);
});

test('what the browser can fetch is linked, and the rest is embedded', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'audio-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'a b.wav');
  const bytes = encodeWav([0.5], 8000);
  fs.writeFileSync(file, bytes);

  expect(audioAddress('sounds/a.wav')).toBe('sounds/a.wav');
  expect(audioAddress(new URL('https://example.org/a.mp3'))).toBe('https://example.org/a.mp3');
  for (const source of [file, pathToFileURL(file), bytes, bytes.buffer, Buffer.from(bytes)]) {
    expect(audioAddress(source)).toBe(audioAddress([0.5], 8000));
  }
});

test.each([
  [[0, 1], undefined, 'samples with a "rate"'],
  [Uint8Array.of(1, 2), undefined, 'not a WAV'],
  [[], 8000, 'an array of samples'],
  [[[0], [0, 1]], 8000, 'of one length'],
  [[0, NaN], 8000, 'NaN'],
  [[0], 0, '"rate" must be'],
  [new Float32Array(1e5), 1, 'size limit']
])('mistake %# is named', (source, rate, message) => {
  expect(() => audioAddress(source, rate)).toThrow(message);
});
