import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { fallbackKit } from './fallback.mjs';

export const ASSETS = path.join(ROOT, 'build', 'assets');

export const BROWSER_BUILD = {
  absWorkingDir: ROOT,
  bundle: true,
  metafile: true,
  target: 'es2022',
  loader: { '.css': 'text', '.svg': 'text' },
  logLevel: 'warning',
  // The guest imports modules that only exist at run time.
  logOverride: { 'unsupported-dynamic-import': 'silent' }
};

/** Libraries that ship a classic script of their own: asset name, and file in node_modules. */
const COPIED = {
  'mermaid.js': 'mermaid/dist/mermaid.min.js'
};

/**
 * Builds the classic scripts that `Host.asset` hands out: `src/**\/NAME.asset.ts` becomes `NAME.js`.
 * Returns a hash of them all, and the files that went in.
 */
export async function buildAssets() {
  fs.rmSync(ASSETS, { recursive: true, force: true });
  const entryPoints = fs
    .readdirSync(path.join(ROOT, 'src'), { recursive: true })
    .filter(file => file.endsWith('.asset.ts'))
    .map(file => ({ in: path.join('src', file), out: path.basename(file, '.asset.ts') }));
  const { metafile } = await build({
    ...BROWSER_BUILD,
    entryPoints,
    outdir: ASSETS,
    format: 'iife',
    minify: true
  });
  for (const [name, file] of Object.entries(COPIED)) {
    fs.copyFileSync(path.join(ROOT, 'node_modules', file), path.join(ASSETS, name));
  }
  fs.writeFileSync(path.join(ASSETS, 'fallback.json'), await fallbackKit());

  const hash = createHash('sha256');
  for (const name of fs.readdirSync(ASSETS).sort()) {
    hash.update(fs.readFileSync(path.join(ASSETS, name)));
  }
  return {
    version: hash.digest('hex').slice(0, 16),
    inputs: Object.keys(metafile.inputs),
    copied: Object.values(COPIED).map(file => `node_modules/${file}`)
  };
}
