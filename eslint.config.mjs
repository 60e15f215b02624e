import js from '@eslint/js';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import typescript from 'typescript-eslint';

/** Each folder of src/, and the folders that it may import. */
const LAYERS = {
  utils: [],
  format: [],
  kernel: ['format'],
  libraries: ['utils'],
  browser: ['format'],
  figures: ['browser', 'format'],
  runtime: ['figures', 'browser', 'format'],
  page: ['runtime', 'figures', 'browser', 'format'],
  vendor: ['page/names', 'format'],
  vscode: ['page', 'runtime', 'figures', 'browser', 'format'],
  lab: ['runtime', 'figures', 'browser', 'format']
};
const WITHOUT_DOM = ['utils', 'format', 'kernel', 'vendor'];

function layer([name, allowed]) {
  const others = Object.keys(LAYERS).filter(other => other !== name && !allowed.includes(other));
  const inner = allowed.filter(other => other.includes('/')).map(other => `(?!${other}/)`);
  const patterns = [
    {
      regex: `^(\\.\\./)+${inner.join('')}(${others.join('|')})(/|$)`,
      message: `src/${name} may import only: ${allowed.join(', ') || 'itself'}.`
    }
  ];
  if (name !== 'lab') {
    patterns.push({
      regex: '^@(jupyterlab|lumino)/(?!theme-.*css$)',
      message: 'Only src/lab knows JupyterLab.'
    });
  }
  if (name !== 'vscode') {
    patterns.push({ regex: '^vscode$', message: 'Only src/vscode knows VS Code.' });
  }
  return {
    files: [`src/${name}/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': WITHOUT_DOM.includes(name) ? ['error', 'window', 'document'] : 'off'
    }
  };
}

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  { ignores: ['**/htmlscript-vendor/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { curly: 'error', eqeqeq: ['error', 'smart'] }
  },
  Object.entries(LAYERS).map(layer)
);
