import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { once } from './setup.mjs';
import { ROOT, run } from './shell.mjs';

const REQUIREMENTS = 'tests/publish/requirements.txt';
const DEBIAN_PACKAGES = [
  ...[
    'latexmk',
    'lmodern',
    'make',
    'pandoc',
    'poppler-utils',
    'tex-gyre',
    'texlive-fonts-recommended'
  ],
  ...['texlive-latex-extra', 'texlive-plain-generic', 'texlive-xetex']
];

function isMissing(name) {
  const { error, stdout } = spawnSync('dpkg-query', ['--show', '--showformat=${Status}', name]);
  // Off Debian, TeX, pandoc and Poppler are the developer's to install.
  return !error && `${stdout}` !== 'install ok installed';
}

/** Installs the tools that build the example book. */
export function ensureBookTools() {
  fs.mkdirSync(path.join(ROOT, '.venv/book-tools'), { recursive: true });
  once('.venv/book-tools', [REQUIREMENTS], () =>
    run('python', '-m', 'pip', 'install', '--quiet', '-r', REQUIREMENTS)
  );
  const missing = DEBIAN_PACKAGES.filter(isMissing);
  if (missing.length > 0 && process.getuid() === 0) {
    run('apt-get', 'update');
    const install = ['apt-get', 'install', '--yes', '--no-install-recommends', ...missing];
    run('env', 'DEBIAN_FRONTEND=noninteractive', ...install);
  } else if (missing.length > 0) {
    console.warn(`The book tests may need: sudo apt-get install ${missing.join(' ')}`);
  }
}
