/** Installs code-server from conda-forge, beside the Python environment of requirements/vscode.txt. */

import fs from 'node:fs';
import path from 'node:path';
import { condaInstall, onPath } from '../../scripts/programs.mjs';
import { once } from '../../scripts/setup.mjs';
import { ROOT } from '../../scripts/shell.mjs';

const FOLDER = 'build/hosts/code-server';
const PACKAGE = 'code-server=4.114';

export function installCodeServer() {
  once(FOLDER, ['ui-tests/hosts/install-code-server.mjs'], () => {
    if (!onPath(['micromamba'])) {
      console.error('micromamba was not found. It installs code-server from conda-forge.');
      process.exit(1);
    }
    const prefix = path.join(ROOT, FOLDER);
    fs.rmSync(prefix, { recursive: true, force: true });
    condaInstall(prefix, PACKAGE);
  });
}
