import fs from 'node:fs';
import path from 'node:path';
import { once } from '../../scripts/setup.mjs';
import { ROOT, environment, run } from '../../scripts/shell.mjs';

const FOLDER = 'build/widgets';
const LIST = 'ui-tests/state/requirements.txt';

/** Installs the widgets unless they are there. Returns the environment of a server that has them. */
export function withWidgets() {
  const folder = path.join(ROOT, FOLDER);
  once(FOLDER, [LIST], () => {
    fs.rmSync(folder, { recursive: true, force: true });
    run('python', '-m', 'pip', 'install', '--quiet', '--no-deps', '--target', FOLDER, '-r', LIST);
  });
  const { PYTHONPATH, JUPYTER_PATH } = environment();
  return {
    PYTHONPATH: PYTHONPATH + path.delimiter + folder,
    JUPYTER_PATH: JUPYTER_PATH + path.delimiter + path.join(folder, 'share', 'jupyter')
  };
}
