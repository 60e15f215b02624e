import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { fallbackKit } from './fallback.mjs';
import { quickerMermaid } from './mermaid.mjs';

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

/** Makes `import code from './module?text'` the text of that module, built as a classic script. */
export const asText = {
  name: 'as-text',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\?text$/ }, ({ path: name, resolveDir }) => ({
      path: path.relative(ROOT, path.join(resolveDir, name.replace('?text', '.ts'))),
      namespace: 'text'
    }));
    onLoad({ filter: /./, namespace: 'text' }, async ({ path: entry }) => {
      const options = { entryPoints: [entry], format: 'iife', minify: true, write: false };
      const { outputFiles } = await build({ ...BROWSER_BUILD, ...options });
      return { contents: outputFiles[0].text, loader: 'text' };
    });
  }
};

/** Packages that have some of their own dependencies bundled in already. */
const PREBUNDLED = ['node_modules/mermaid'];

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
    minify: true,
    // With RequireJS on the page, a bundled UMD module would give its exports to that.
    define: { define: 'undefined' },
    plugins: [quickerMermaid, asText]
  });
  fs.writeFileSync(path.join(ASSETS, 'fallback.json'), await fallbackKit());

  const hash = createHash('sha256');
  for (const name of fs.readdirSync(ASSETS).sort()) {
    hash.update(fs.readFileSync(path.join(ASSETS, name)));
  }
  return {
    version: hash.digest('hex').slice(0, 16),
    inputs: Object.keys(metafile.inputs),
    prebundled: PREBUNDLED
  };
}
