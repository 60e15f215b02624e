/** How code is built for a browser. */

import { build } from 'esbuild';
import path from 'node:path';
import { ROOT } from '../shell.mjs';

export const BROWSER_BUILD = {
  absWorkingDir: ROOT,
  bundle: true,
  metafile: true,
  target: 'es2022',
  loader: { '.css': 'text' },
  logLevel: 'warning',
  // The guest imports modules that only exist at run time.
  logOverride: { 'unsupported-dynamic-import': 'silent' }
};

/** Makes `import code from './module?text'` the text of that module, built as a classic script. */
export const asText = (...plugins) => ({
  name: 'as-text',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\?text$/ }, ({ path: name, resolveDir }) => ({
      path: path.relative(ROOT, path.join(resolveDir, name.replace('?text', '.ts'))),
      namespace: 'text'
    }));
    onLoad({ filter: /./, namespace: 'text' }, async ({ path: entry }) => {
      const options = { entryPoints: [entry], format: 'iife', minify: true, write: false };
      const { outputFiles } = await build({ ...BROWSER_BUILD, ...options, plugins });
      return { contents: outputFiles[0].text, loader: 'text' };
    });
  }
});
