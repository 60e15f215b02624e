import fs from 'node:fs';
import path from 'node:path';
import { audio, button, NO_KERNEL } from './player';
import { tones } from './probes';
import { expectFiles, expectTone, GRAY, tool } from './tools';
import { dataUrl, tone, wav } from './wav';
import { encodeWav } from '../../src/kernel/wav';
import { expect, test } from '../support';

const TONE = `
import numpy as np
def tone(rate=16000, seconds=1):
    return 0.5 * np.sin(2 * np.pi * 0.2 * np.arange(rate * seconds) + 0.3)
`;
const AT_16K = { top: '8 kHz' };
const COARSE = { top: '8 kHz', floor: -35 };

test('every WAV file that SciPy writes plays, and shows its tone', async ({ lab }) => {
  const script = `${TONE}
from scipy.io.wavfile import write
write("float64.wav", 16000, tone())
write("float32.wav", 16000, tone().astype("float32"))
for bits in (16, 32, 64):
    write(f"int{bits}.wav", 16000, (tone() * 2.0 ** (bits - 1)).astype(f"int{bits}"))
write("int.wav", 16000, (tone() * 32767).astype(int))
write("uint8.wav", 16000, (tone() * 128 + 128).round().astype("uint8"))
write("loud.wav", 16000, np.append(tone() * 1000, 1000).astype("float32"))
write("nan.wav", 16000, np.append(tone(), [np.nan, np.inf]))
write("channels.wav", 16000, np.tile(tone()[:, None], 12))
write("slow.wav", 360, tone(360, 10))
write("fast.wav", 1000000, tone(1000000))`;
  tool(lab, 'python', '-c', script);
  const plain = ['float64', 'float32', 'int16', 'int32', 'int64', 'int', 'loud', 'nan', 'channels'];
  await expectFiles(lab, {
    ...Object.fromEntries(plain.map(name => [`${name}.wav`, AT_16K])),
    'uint8.wav': COARSE,
    'slow.wav': { top: '180 Hz', seconds: 10 },
    'fast.wav': { top: '500 kHz' }
  });
});

test('what soundfile writes plays, or its encoding is named', async ({ lab }) => {
  const script = `${TONE}
from soundfile import write
for ending in ("wav", "rf64", "wavex", "aiff", "au", "flac", "w64", "nist"):
    write(f"a.{ending}", tone(), 16000)
for subtype in ("PCM_24", "ULAW", "ALAW", "IMA_ADPCM"):
    write(f"{subtype}.wav", tone(), 16000, subtype)
write("big.wav", tone(), 16000, "PCM_24", "BIG")
write("slow.flac", tone(1000), 1000)`;
  tool(lab, 'python', '-c', script);
  const plain = ['a.wav', 'a.rf64', 'a.wavex', 'a.aiff', 'a.au', 'a.flac', 'PCM_24.wav', 'big.wav'];
  await expectFiles(lab, {
    ...Object.fromEntries(plain.map(name => [name, AT_16K])),
    'ULAW.wav': COARSE,
    'ALAW.wav': COARSE,
    'IMA_ADPCM.wav': /it is IMA ADPCM in WAV, which this browser cannot play/,
    'a.w64': /it is Wave64/,
    'a.nist': /it is NIST SPHERE/,
    'slow.flac': /it is FLAC at 1000 Hz/
  });
});

test('a spectrogram adds no tone and misses none', async ({ lab }) => {
  const sine = length => Array.from({ length }, (_, n) => 0.5 * Math.sin(0.6 * n));
  const beep = time => (time > 5.03 && time < 5.04 ? tone(6000, 0.05)(time) : 0);
  // Only the first of its loops has the beep, which is far shorter than a pixel.
  const long = wav({ seconds: 300, rate: 16000, channels: [tone(2000, 0.5)] });
  const part = wav({ seconds: 10, rate: 16000, channels: [t => tone(2000, 0.5)(t) + beep(t)] });
  part.copy(long, 44 + 2 * 16000 * 140, 44);
  lab.write('long.wav', long);
  const two = wav({ rate: 48000, channels: [t => tone(1000, 0.4)(t) + tone(4500, 0.4)(t)] });
  const cases = [
    [dataUrl(Buffer.from(encodeWav(sine(2000), 1000))), {}, '500 Hz', [0.6 / Math.PI]],
    [dataUrl(Buffer.from(encodeWav(sine(600), 2.5))), {}, '1.25 Hz', [0.6 / Math.PI]],
    [dataUrl(Buffer.from(encodeWav(sine(200), 44100))), {}, '22.05 kHz', [0.6 / Math.PI]],
    [dataUrl(two), { sampleRate: 8000 }, '4 kHz', [0.25]],
    [dataUrl(two), { sampleRate: 96000 }, '24 kHz', [1 / 24, 4.5 / 24]],
    ['long.wav', {}, '8 kHz', [0.25, 0.75]]
  ] as const;
  await lab.page.setViewportSize({ width: 500, height: 2400 });
  const cells = cases.map(([source, options]) => audio(source, { ...options, spectrogram: GRAY }));
  await lab.open(cells, NO_KERNEL);
  await lab.ready(cases.length);
  for (const [index, [, , top, shares]] of cases.entries()) {
    const output = lab.output(index);
    await expect(output.getByRole('img', { name: `Spectrogram, 0 Hz to ${top}` })).toBeVisible();
    expect(await tones(output, -60), top).toEqual(shares.map(one => expect.closeTo(one, 1.6)));
  }
});

test('Audio plays slow samples, an open file, and a file behind a link', async ({ lab }) => {
  const outside = path.join(lab.jupyter.home, 'outside.wav');
  fs.writeFileSync(outside, wav({ channels: [tone(1600, 0.5)] }));
  fs.mkdirSync(lab.path(''));
  fs.symlinkSync(outside, lab.path('link.wav'));
  await lab.page.setViewportSize({ width: 700, height: 2400 });
  const gray = 'spectrogram={"colorMap": "igray"}';
  await lab.open([
    `${TONE}\nimport io, soundfile\nfrom htmlscript import Audio`,
    `Audio(0.5 * np.sin(np.arange(2000) * 0.6), 1000, ${gray})`,
    `f = io.BytesIO(); soundfile.write(f, tone(), 16000, format="AIFF"); Audio(f, ${gray})`,
    `Audio("link.wav", ${gray})`
  ]);
  await lab.runAll();
  await lab.ready(3);
  await expectTone(lab, 0, 'samples', { top: '500 Hz', share: 0.6 / Math.PI, seconds: 2 });
  await expectTone(lab, 1, 'BytesIO', AT_16K);
  await expectTone(lab, 2, 'link', { top: '4 kHz' });
});

test('a file plays after its notebook is renamed or moved, with it or without', async ({ lab }) => {
  lab.write('stays.wav', wav());
  lab.write('new/goes.wav', wav());
  lab.write('other.ipynb', '{"cells": []}');
  await lab.open(['from htmlscript import Audio; Audio("stays.wav")', 'Audio("goes.wav")']);
  const move = (name: string) =>
    lab.page.evaluate(async to => {
      const { shell, serviceManager } = window.jupyterapp;
      await serviceManager.contents.rename(shell.currentWidget.context.path, to);
    }, `${lab.folder}/${name}`);
  await move('renamed.ipynb');
  await lab.run(0);
  await lab.ready();
  await expect(lab.output().getByRole('group', { name: 'stays.wav' })).toBeVisible();

  await move('new/renamed.ipynb');
  await lab.runAll();
  await lab.ready(2);
  await expect(lab.output(0).getByRole('group', { name: 'Audio' })).toBeVisible();
  await expect(button(lab.output(1), 'Play')).toBeVisible();
});
