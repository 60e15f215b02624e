import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const WINDOWS = process.platform === 'win32';
export const VENV_BIN = path.join(ROOT, '.venv', WINDOWS ? 'Scripts' : 'bin');

/** The environment in which the checkout's own tools, Python package and extension come first. */
export function environment() {
  const prepend = (name, ...folders) =>
    [...folders, process.env[name]].filter(Boolean).join(path.delimiter);
  return {
    ...process.env,
    PATH: prepend('PATH', path.join(ROOT, 'node_modules', '.bin'), VENV_BIN),
    PYTHONPATH: prepend('PYTHONPATH', ROOT),
    JUPYTER_PATH: prepend('JUPYTER_PATH', path.join(ROOT, 'build', 'jupyter'))
  };
}

/** Runs a command in the checkout, and ends this process if it fails. */
export function run(command, ...args) {
  console.log(`\n$ ${[command, ...args].join(' ')}`);
  check(command, spawnSync(command, args, options('inherit')));
}

/** Starts a command in the background. The result waits for it, prints its output, and ends as `run`. */
export function runBeside(command, ...args) {
  const log = path.join(ROOT, 'build', `${command}.log`);
  const file = fs.openSync(log, 'w');
  const child = spawn(command, args, options(['ignore', file, file]));
  const ended = new Promise(resolve => child.on('exit', resolve));
  process.on('exit', () => child.kill());
  return async () => {
    const status = await ended;
    console.log(`\n$ ${[command, ...args].join(' ')}\n${fs.readFileSync(log)}`);
    check(command, { status });
  };
}

function options(stdio) {
  return { cwd: ROOT, env: environment(), stdio, shell: WINDOWS };
}

function check(command, { status, error }) {
  if (status !== 0) {
    console.error(error ? `Could not run ${command}: ${error.message}` : `${command} failed.`);
    process.exit(status ?? 1);
  }
}
