import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { asText, BROWSER_BUILD } from './browser.mjs';
import { fallbackKit } from './fallback/index.mjs';
import { addParts } from './mermaid-parts.mjs';
import { quickerMermaid } from './mermaid.mjs';
import { buildVendorTool } from './vendor.mjs';

export const ASSETS = path.join(ROOT, 'build', 'assets');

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
    plugins: [quickerMermaid, asText()]
  });
  const parts = await addParts(path.join(ASSETS, 'mermaid.js'));
  fs.writeFileSync(path.join(ASSETS, 'fallback.json'), await fallbackKit());
  const toolInputs = await buildVendorTool(path.join(ASSETS, 'vendor-tool.cjs'));

  const hash = createHash('sha256');
  for (const name of fs.readdirSync(ASSETS).sort()) {
    hash.update(fs.readFileSync(path.join(ASSETS, name)));
  }
  return {
    version: hash.digest('hex').slice(0, 16),
    inputs: [...Object.keys(metafile.inputs), ...parts, ...toolInputs],
    prebundled: PREBUNDLED
  };
}
