/** Installs the real libraries that the slow tests draw with, unless they are there. */

import fs from 'node:fs';
import path from 'node:path';
import { once } from '../../../scripts/setup.mjs';
import { ROOT, run } from '../../../scripts/shell.mjs';

const FOLDER = 'build/libraries';
const [manifest, lock, requirements] = [
  'package.json',
  'package-lock.json',
  'requirements.txt'
].map(name => `ui-tests/scripts/libraries/${name}`);

export function ensureLibraries() {
  once(FOLDER, [manifest, lock, requirements], () => {
    fs.rmSync(path.join(ROOT, FOLDER), { recursive: true, force: true });
    for (const file of [manifest, lock]) {
      fs.cpSync(path.join(ROOT, file), path.join(ROOT, FOLDER, path.basename(file)));
    }
    run('npm', 'ci', '--prefix', FOLDER, '--ignore-scripts', '--legacy-peer-deps', '--no-audit');
    const options = ['--quiet', '--no-deps', '--target', `${FOLDER}/py`];
    run('python', '-m', 'pip', 'install', ...options, '-r', requirements);
  });
}
