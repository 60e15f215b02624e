/** The VS Code extension, all but its assets: `jupyter htmlscript vscode` adds those as it packs it. */

import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { asText, BROWSER_BUILD } from './browser.mjs';

const FOLDER = path.join(ROOT, 'htmlscript', 'labextension', 'vscode');
/** Those of JupyterLab's settings that the runtime reads by itself. */
const SETTINGS = /^(defaultIsolation|loadTimeout|mirrors|diagram\w+)$/;

const read = file => JSON.parse(fs.readFileSync(path.join(ROOT, file), 'utf8'));

export async function buildVsCode() {
  const common = { ...BROWSER_BUILD, outdir: FOLDER, minify: true };
  await build({
    ...common,
    entryPoints: { renderer: 'src/vscode/renderer/index.ts' },
    format: 'esm',
    // With RequireJS in the web view, a bundled UMD module would give its exports to that.
    define: { define: 'undefined' },
    plugins: [asText()]
  });
  await build({
    ...common,
    entryPoints: { extension: 'src/vscode/extension/index.ts' },
    platform: 'node',
    external: ['vscode']
  });
  fs.writeFileSync(path.join(FOLDER, 'package.json'), JSON.stringify(manifest(), null, 2));
  for (const name of ['LICENSE', 'NOTICE.md']) {
    fs.copyFileSync(path.join(ROOT, name), path.join(FOLDER, name));
  }
}

function manifest() {
  const { version, description, license, devDependencies } = read('package.json');
  const own = read('src/vscode/manifest.json');
  const properties = settings();
  own.capabilities.untrustedWorkspaces.restrictedConfigurations = Object.keys(properties);
  own.contributes.configuration = { title: own.displayName, properties };
  const engines = { vscode: devDependencies['@types/vscode'].replace('~', '^') };
  return { ...own, version, description, license, engines };
}

function settings() {
  const entries = Object.entries(read('schema/plugin.json').properties)
    .filter(([name]) => SETTINGS.test(name))
    .map(([name, { oneOf, ...rule }]) => {
      const choices = oneOf && {
        enum: oneOf.map(choice => choice.const),
        enumDescriptions: oneOf.map(({ title }) => title.replace('JupyterLab', 'VS Code'))
      };
      return [`htmlscript.${name}`, { ...rule, ...choices }];
    });
  return Object.fromEntries(entries);
}
