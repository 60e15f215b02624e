import fs from 'node:fs';
import path from 'node:path';
import { ROOT, environment } from '../../scripts/shell.mjs';
import { test as base, expect } from '../support';
import type { Lab } from '../support';
import { startJupyter } from '../support/jupyter';
import { exec, installInto, pack } from './package';

export const KERNELS = path.join(ROOT, 'build', 'kernels');

/** A server that has the kernels. Its notebooks find this package as installed from a tarball. */
export const test = base.extend({
  jupyter: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies
    async ({}, use) => {
      exec(ROOT, process.execPath, 'ui-tests/kernels/install.mjs');
      const folders = [environment().JUPYTER_PATH, path.join(KERNELS, 'jupyter')];
      const jupyter = await startJupyter({ env: { JUPYTER_PATH: folders.join(path.delimiter) } });
      try {
        installInto(jupyter.root, pack(path.join(jupyter.home, 'sources')));
        const utils = path.join('node_modules', 'jupyter-ijavascript-utils');
        fs.symlinkSync(path.join(ROOT, utils), path.join(jupyter.root, utils));
        await use(jupyter);
      } finally {
        await jupyter.stop();
      }
    },
    { scope: 'worker', timeout: 900_000 }
  ]
});

/** The code blocks in `language` on a page of the docs. */
export function examples(page: string, language: string) {
  const text = fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8');
  const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)];
  return blocks.filter(block => block[1] === language).map(block => block[2]);
}

/** Saves the notebook, and returns each cell's outputs, less those that show nothing. */
export async function savedOutputs(lab: Lab) {
  await lab.save();
  const shows = ({ data, text }) =>
    data ? Object.keys(data).length > 0 : !text || [text].flat().join('').trim() !== '';
  return lab.read().cells.map(({ outputs }) => outputs.filter(shows));
}

/** Runs every cell. Fails if one hangs, or prints anything but `count` outputs of ours. */
export async function runAll(lab: Lab, count: number) {
  await lab.runAll();
  const others = (await savedOutputs(lab)).flat().filter(o => o.output_type !== 'display_data');
  expect(others).toEqual([]);
  await lab.ready(count);
}
