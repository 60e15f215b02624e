import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';

const KINDS = ['script', 'mermaid', 'wavedrom', 'flowchart', 'wavesurfer'];
const SKINS = ['default', 'dark', 'lowkey', 'narrow', 'narrower', 'narrowerer'];
const PLUGINS = [
  ...['envelope', 'hover', 'minimap', 'record'],
  ...['regions', 'spectrogram', 'timeline', 'zoom']
];

const read = file => fs.readFileSync(path.join(ROOT, 'node_modules', file));

/** A CommonJS file of flowchart.js, after all that it requires. */
function withRequired(file) {
  const required = [...`${read(file)}`.matchAll(/require\('(\.[^']+)'\)/g)].map(([, name]) =>
    path.posix.join(path.posix.dirname(file), `${name}.js`)
  );
  return [...new Set([...required.flatMap(withRequired), file])];
}

/** A file's path on an npm CDN, with the installed version, and its integrity hash. */
function pinned(file) {
  const [name] = file.split('/');
  const { version } = JSON.parse(read(`${name}/package.json`));
  const hash = createHash('sha256').update(read(file)).digest('base64');
  return [file.replace(name, `${name}@${version}`), `sha256-${hash}`];
}

async function minified(entry) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify: true,
    write: false
  });
  return outputFiles[0].text.trim();
}

/** The script knows its own text by this function's name. No tag may start or end in it. */
async function starter(kind) {
  const code = await minified(`src/page/fallback/${kind}.ts`);
  return [
    kind,
    `(function htmlscriptFallback(){${code.replace(/<(?=!--|\/?script)/gi, '\\x3C')}})()`
  ];
}

/** What both emitters make the form for front ends without the extension from, as JSON. */
export async function fallbackKit() {
  const files = {
    mermaid: ['mermaid/dist/mermaid.min.js'],
    wavedrom: ['wavedrom/wavedrom.unpkg.min.js', ...SKINS.map(skin => `wavedrom/skins/${skin}.js`)],
    flowchart: ['raphael/raphael.min.js', ...withRequired('flowchart.js/index.js')],
    wavesurfer: [
      'wavesurfer.js/dist/wavesurfer.min.js',
      ...PLUGINS.map(plugin => `wavesurfer.js/dist/plugins/${plugin}.min.js`)
    ]
  };
  return JSON.stringify({
    cdn: 'https://cdn.jsdelivr.net/npm/',
    starters: Object.fromEntries(await Promise.all(KINDS.map(starter))),
    libraries: Object.fromEntries(
      Object.entries(files).map(([name, list]) => [name, list.map(pinned)])
    ),
    utils: Buffer.from(await minified('src/libraries/utils.asset.ts')).toString('base64')
  });
}
