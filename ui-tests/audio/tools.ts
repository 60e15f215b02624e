import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { environment } from '../../scripts/shell.mjs';
import { expect } from '../support';
import type { Lab } from '../support';
import { audio, button, media, UNTRUSTED, waves } from './player';
import { loudness, tones } from './probes';

/** Runs a program in the test's folder, and returns what it prints. */
export function tool(lab: Lab, command: string, ...args: string[]): Buffer {
  fs.mkdirSync(lab.path(''), { recursive: true });
  return execFileSync(command, args, { cwd: lab.path(''), env: environment(), stdio: 'pipe' });
}

/** Options under which `tones` can read a spectrogram. */
export const GRAY = { height: 160, colorMap: 'igray', splitChannels: false };

export interface Expected {
  /** The top of the axis. */
  top: string;
  /** Where the only tone is, as a share of the axis. */
  share?: number;
  /** Decibels. A lossy or coarse encoding has noise of its own. */
  floor?: number;
  seconds?: number;
}

/** The output draws one tone at half of full scale, and nothing else, and plays. */
export async function expectTone(lab: Lab, index: number, name: string, expected: Expected) {
  const { top, share = 0.4, floor = -70, seconds = 1 } = expected;
  const output = lab.output(index);
  await expect(output.locator('[part~=spectrogram]'), name).toHaveAccessibleName(
    `Spectrogram, 0 Hz to ${top}`
  );
  expect(await tones(output, floor), name).toEqual([expect.closeTo(share, 1.6)]);
  expect(await loudness(waves(output).first()), name).toBeCloseTo(0.5, 0.5);
  await button(output, 'Play').click();
  await expect.poll(async () => (await media(output)).currentTime, name).toBeGreaterThan(0);
  const length = await output.locator('audio[src]').evaluate(node => node.duration);
  expect(length === Infinity ? seconds : length, name).toBeCloseTo(seconds, 0);
}

/** Shows files a few at a time, so that all are in view. A pattern stands for an error. */
export async function expectFiles(lab: Lab, files: Record<string, Expected | RegExp>) {
  const entries = Object.entries(files);
  await lab.page.setViewportSize({ width: 700, height: 2400 });
  for (let first = 0; first < entries.length; first += 6) {
    const batch = entries.slice(first, first + 6);
    const options = { height: 40, splitChannels: false, spectrogram: GRAY };
    const cells = batch.map(([name]) => audio(name, options));
    await lab.open(cells, { ...UNTRUSTED, name: `from-${first}.ipynb` });
    for (const [index, [name, expected]] of batch.entries()) {
      const output = lab.output(index);
      await expect(output, name).toHaveAttribute('data-state', /ready|error/);
      if (expected instanceof RegExp) {
        await expect(output, name).toContainText(expected);
      } else {
        expect(await output.innerText(), name).not.toContain('Could not');
        await expectTone(lab, index, name, expected);
      }
    }
    await lab.closeAll();
  }
}
