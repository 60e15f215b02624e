import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT, VENV_BIN, WINDOWS, run } from './shell.mjs';

/** Calls `install` unless `folder` was already installed from these same `inputs`. */
export function once(folder, inputs, install) {
  const hash = createHash('sha256');
  inputs.forEach(input => hash.update(fs.readFileSync(path.join(ROOT, input))));
  const wanted = hash.digest('hex');
  const stamp = path.join(ROOT, folder, '.installed');
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== wanted) {
    install();
    fs.writeFileSync(stamp, wanted);
  }
}

/** Installs and builds all that the checkout needs, inside the checkout. */
export function setUp() {
  once('node_modules', ['package-lock.json'], () => run('npm', 'ci', '--ignore-scripts'));
  run('node', 'scripts/build.mjs');
  once('.venv', ['pyproject.toml', 'requirements-dev.txt'], () => {
    if (!fs.existsSync(VENV_BIN)) {
      run(WINDOWS ? 'python' : 'python3', '-m', 'venv', '.venv');
    }
    run('python', '-m', 'pip', 'install', '--quiet', '-r', 'requirements-dev.txt', '-e', '.');
    // pip copied the extension. Without the copy, Jupyter finds the live one in build/jupyter.
    const copy = path.join(ROOT, '.venv/share/jupyter/labextensions/jupyterlab-htmlscript');
    fs.rmSync(copy, { recursive: true, force: true });
  });
  // The tour draws with d3, and has to work offline.
  run('jupyter', 'htmlscript', 'vendor', 'examples/tour.ipynb');
}
