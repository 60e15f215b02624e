import { spawnSync } from 'node:child_process';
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
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    env: environment(),
    stdio: 'inherit',
    shell: WINDOWS
  });
  if (status !== 0) {
    console.error(error ? `Could not run ${command}: ${error.message}` : `${command} failed.`);
    process.exit(status ?? 1);
  }
}
