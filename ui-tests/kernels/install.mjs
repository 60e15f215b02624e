/** Installs the kernels that the slow tests use under build/kernels, unless they are there. */

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { aptInstall, mayUseApt } from '../../scripts/programs.mjs';
import { once } from '../../scripts/setup.mjs';
import { ROOT, run } from '../../scripts/shell.mjs';

const FOLDER = 'build/kernels';
const MANIFESTS = ['package.json', 'package-lock.json'].map(name => `ui-tests/kernels/${name}`);
const MODULES = path.join(ROOT, FOLDER, 'node_modules');
const CONNECTION = '{connection_file}';

const works = (command, ...args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;
const hasZeroMq = () => works('pkg-config', '--exists', 'libzmq');
const hasR = () => works('Rscript', '-e', 'library(IRkernel)');

function installDebianPackages() {
  const missing = [
    ...(hasZeroMq() ? [] : ['libzmq3-dev', 'pkg-config', 'g++', 'make']),
    ...(hasR() ? [] : ['r-cran-irkernel'])
  ];
  if (missing.length > 0 && mayUseApt()) {
    aptInstall('--no-install-recommends', ...missing);
  }
}

function installNpmPackages() {
  fs.mkdirSync(path.join(ROOT, FOLDER), { recursive: true });
  for (const file of MANIFESTS) {
    fs.copyFileSync(path.join(ROOT, file), path.join(ROOT, FOLDER, path.basename(file)));
  }
  // IJavascript's ZeroMQ binding has no binary for Node 20, and would download libzmq to build one.
  if (hasZeroMq()) {
    process.env.npm_config_zmq_external = 'true';
  }
  run('npm', 'ci', '--prefix', FOLDER, '--no-audit', '--no-fund');
}

function writeSpec(name, language, argv) {
  const folder = path.join(ROOT, FOLDER, 'jupyter', 'kernels', name);
  const spec = { display_name: name, language, argv, env: { DENO_NO_UPDATE_CHECK: '1' } };
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'kernel.json'), JSON.stringify(spec));
}

installDebianPackages();
once(FOLDER, MANIFESTS, installNpmPackages);

const node = (script, ...args) => [process.execPath, path.join(MODULES, script), ...args];
const deno = path.join(MODULES, 'deno', 'deno');
writeSpec('ijavascript', 'javascript', node('ijavascript/lib/kernel.js', CONNECTION));
writeSpec('tslab', 'typescript', node('tslab/bin/tslab', 'kernel', '--config-path', CONNECTION));
writeSpec('deno', 'typescript', [deno, 'jupyter', '--kernel', '--conn', CONNECTION]);
if (hasR()) {
  writeSpec('irkernel', 'R', ['R', '--slave', '-e', 'IRkernel::main()', '--args', CONNECTION]);
}
