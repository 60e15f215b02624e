/** Finds and installs the programs that neither npm nor pip has. */

import fs from 'node:fs';
import path from 'node:path';
import { run } from './shell.mjs';

/** The first of these programs that is on PATH. */
export function onPath(names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names
    .flatMap(name => folders.map(folder => path.join(folder, name)))
    .find(file => fs.existsSync(file));
}

export function mayUseApt() {
  return process.getuid?.() === 0 && Boolean(onPath(['apt-get']));
}

export function aptInstall(...args) {
  run('apt-get', 'update');
  const install = ['apt-get', 'install', '--yes', '--option=DPkg::Lock::Timeout=600', ...args];
  run('env', 'DEBIAN_FRONTEND=noninteractive', ...install);
}

/** Makes an environment at `prefix` with one package of conda-forge. */
export function condaInstall(prefix, name) {
  const options = ['--yes', '--quiet', '--override-channels', '--channel=conda-forge'];
  run('micromamba', 'create', ...options, '--prefix', prefix, name);
}
