/** Quarto, with Typst and Pandoc, from conda-forge. */

import fs from 'node:fs';
import path from 'node:path';
import { condaInstall, onPath } from '../../scripts/programs.mjs';
import { ROOT } from '../../scripts/shell.mjs';

const PREFIX = path.join(ROOT, 'build/hosts/quarto');
const MICROMAMBA = onPath(['micromamba']);

/** The command. conda-forge's Quarto finds its parts only in an activated environment. */
export const QUARTO = MICROMAMBA ? [MICROMAMBA, 'run', '--prefix', PREFIX, 'quarto'] : ['quarto'];

/** Has Pandoc, which nbsphinx and nbconvert need too. */
export const QUARTO_BIN = path.join(PREFIX, 'bin');

export function installQuarto() {
  if (!MICROMAMBA && !onPath(['quarto'])) {
    console.error('Quarto was not found. Install it, or micromamba, which then installs it.');
    process.exit(1);
  }
  if (MICROMAMBA && !fs.existsSync(path.join(QUARTO_BIN, 'quarto'))) {
    condaInstall(PREFIX, 'quarto=1.9');
  }
}
