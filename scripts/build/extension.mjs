import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { ASSETS } from './assets.mjs';
import { BROWSER_BUILD } from './browser.mjs';
import { licenses } from './licenses.mjs';

const EXTENSION = path.join(ROOT, 'htmlscript', 'labextension');
const LINK = path.join(ROOT, 'build', 'jupyter', 'labextensions', 'jupyterlab-htmlscript');
const CORE = 'node_modules/@jupyterlab/core-meta/core.package.json';

/** The oldest JupyterLab that the extension asks for is 4.2. `npm run test:hosts` runs it there. */
const OLDEST_MINOR = 2;

/** Builds the prebuilt JupyterLab extension, with `assets` and the licence notices inside. */
export async function buildExtension(assets) {
  fs.rmSync(path.join(ROOT, 'lib'), { recursive: true, force: true });
  const { metafile } = await build({
    ...BROWSER_BUILD,
    entryPoints: ['src/lab/extension.ts', 'src/lab/mime.ts'],
    outdir: 'lib',
    format: 'esm',
    splitting: true,
    external: ['@jupyterlab/*', '@lumino/*', '@codemirror/*', '@lezer/*'],
    define: { ASSETS_VERSION: JSON.stringify(assets.version) }
  });
  const style = { entryPoints: ['style/index.css'], outfile: 'lib/style.css', loader: {} };
  await build({ ...BROWSER_BUILD, ...style, minify: true });
  execFileSync(
    process.execPath,
    [
      'node_modules/@jupyter/builder/lib/build-labextension.js',
      `--core-package-file=${writeOldestCore()}`,
      '.'
    ],
    { cwd: ROOT, stdio: 'pipe', encoding: 'utf8' }
  );
  fs.cpSync(ASSETS, path.join(EXTENSION, 'static', 'assets'), { recursive: true });
  // The builder copies all of schema/, and JupyterLab would list the format's schema as settings.
  fs.rmSync(path.join(EXTENSION, 'schemas', 'jupyterlab-htmlscript', 'format'), {
    recursive: true,
    force: true
  });

  const report = path.join(EXTENSION, 'static', 'third-party-licenses.json');
  const { packages } = JSON.parse(fs.readFileSync(report, 'utf8'));
  packages.push(
    ...licenses([...assets.inputs, ...Object.keys(metafile.inputs)], assets.prebundled)
  );
  fs.writeFileSync(report, JSON.stringify({ packages }, null, 2));

  fs.mkdirSync(path.dirname(LINK), { recursive: true });
  fs.rmSync(LINK, { recursive: true, force: true });
  fs.symlinkSync(EXTENSION, LINK, 'junction');
}

/**
 * The builder makes the extension ask for the versions in a list of JupyterLab's packages. This
 * writes that list as of the oldest JupyterLab, whose packages' minor versions all rise in step.
 */
function writeOldestCore() {
  const core = JSON.parse(fs.readFileSync(path.join(ROOT, CORE), 'utf8'));
  const age = Number(core.version.split('.')[1]) - OLDEST_MINOR;
  for (const ranges of [core.dependencies, core.resolutions]) {
    for (const name of Object.keys(ranges).filter(name => name.startsWith('@jupyterlab/'))) {
      const [major, minor] = ranges[name].match(/\d+/g);
      ranges[name] = `^${major}.${minor - age}.0`;
    }
  }
  const file = path.join(ROOT, 'build', 'core.package.json');
  fs.writeFileSync(file, JSON.stringify(core));
  return file;
}
