/** Installs the hosts: each with our wheel in an environment under build/hosts, and Firefox. */

import fs from 'node:fs';
import path from 'node:path';
import { aptInstall, mayUseApt, onPath } from '../../scripts/programs.mjs';
import { once } from '../../scripts/setup.mjs';
import { ROOT, WINDOWS, run } from '../../scripts/shell.mjs';

const REQUIREMENTS = 'ui-tests/hosts/requirements';
const WHEELS = 'build/hosts/wheel';
const PROXY = 'configurable-http-proxy@4';

/** The path of a program in the environment that requirements/`host`.txt describes. */
export function program(host, name) {
  return path.join(ROOT, 'build', 'hosts', host, WINDOWS ? 'Scripts' : 'bin', name);
}

export function findFirefox() {
  return process.env.HTMLSCRIPT_FIREFOX || onPath(['firefox-esr', 'firefox']);
}

function buildWheel() {
  fs.rmSync(path.join(ROOT, WHEELS), { recursive: true, force: true });
  run('python', '-m', 'build', '--wheel', '--outdir', WHEELS);
  return path.join(WHEELS, fs.readdirSync(path.join(ROOT, WHEELS))[0]);
}

export function installHosts() {
  const wheel = buildWheel();
  for (const file of fs.readdirSync(path.join(ROOT, REQUIREMENTS))) {
    const host = path.basename(file, '.txt');
    const [folder, requirements] = [`build/hosts/${host}`, `${REQUIREMENTS}/${file}`];
    const install = (...args) =>
      run(program(host, 'python'), '-I', '-m', 'pip', 'install', '--quiet', ...args);
    once(folder, [requirements], () => {
      run('python', '-m', 'venv', '--clear', folder);
      install('-r', requirements);
      if (host === 'hub') {
        run('npm', 'install', '--prefix', folder, '--ignore-scripts', PROXY);
      }
    });
    install('--force-reinstall', wheel);
  }
  if (!findFirefox()) {
    if (!mayUseApt()) {
      console.error('Firefox was not found. Install it, or name it in HTMLSCRIPT_FIREFOX.');
      process.exit(1);
    }
    aptInstall('--no-install-recommends', 'firefox-esr');
  }
}
