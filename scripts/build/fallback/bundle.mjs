/** Builds the extension's own source as small as it gets, less what a kind of output cannot need. */

import { build, transform } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { minify } from 'terser';
import { ROOT } from '../../shell.mjs';
import { asText, BROWSER_BUILD } from '../browser.mjs';
import { cached } from './cache.mjs';
import { FILES } from './packages.mjs';

const source = file => path.join(ROOT, 'src', file);
const nameOf = file => path.relative(source(''), file).replaceAll(path.sep, '/');
const ASSETS = JSON.stringify(source('page/fallback/assets.ts'));
const VARIABLE = /--jp-[\w-]+:[^;}]*/g;
const isPackage = id => FILES.some(([pattern]) => pattern.test(id));

/** Modules that have a smaller stand-in. */
const STAND_INS = {
  'format/syntax.ts': 'page/fallback/syntax.ts',
  'browser/vendor-hint.ts': 'page/fallback/no-vendor-hint.ts',
  'runtime/script/vendor/files.ts': 'page/fallback/no-vendor-files.ts'
};

/**
 * A fallback needs none of these: its emitter checks limits, it has no picture, channel or
 * chunk, and it starts only once it is in the page.
 */
const IDLE = [
  ...['checkLimits', 'checkNesting', 'checkSize'].map(name => `format/limits.ts#${name}`),
  'format/picture.ts#readPicture',
  'format/channel.ts#channelOf',
  'browser/lost-chunk.ts#lostChunk',
  'browser/building.ts#wouldSlowHost',
  'runtime/guest/picture/camera.ts#createCamera'
];

/** These return their first argument, since a fallback has no mirrors. */
const SAME = ['browser/address.ts#mirrored'];

/** Each module that is imported on demand, and the package to load before it runs. */
const ON_DEMAND = {
  './mermaid': 'dompurify',
  './wavedrom': 'dompurify',
  './flowchart': 'dompurify',
  './modules': 'es-module-lexer/minimal',
  './load/modules': 'es-module-lexer/minimal',
  './cycles': 'acorn'
};

/**
 * Each export that `without` names, as `FILE` or `FILE#NAME`, becomes a function that throws.
 * The bundler then drops what only those needed.
 */
function lessAbsent(file, without) {
  const code = `${fs.readFileSync(file)}`;
  const isWhole = without.includes(nameOf(file));
  let stubs = `function absent() { throw new Error('This output lacks part of its runtime.'); }
    function idle() {}
    function same(first) { return first; }`;
  const rest = code.replace(
    /^export ((?:async )?(?:function|const|class) )(\w+)/gm,
    (all, kind, name) => {
      const id = `${nameOf(file)}#${name}`;
      const harmless = IDLE.includes(id) ? 'idle' : SAME.includes(id) && 'same';
      const stub = isWhole || without.includes(id) ? 'absent' : harmless;
      stubs += stub ? `export { ${stub} as ${name} };` : '';
      return stub ? kind + name : all;
    }
  );
  return isWhole ? stubs : rest === code ? code : stubs + rest;
}

/** Imports at once what `text` imports on demand, which is smaller. Packages still wait. */
function eager(text) {
  let imports = '';
  const code = text.replace(/\bimport\('(\.[^']+)'\)/g, (_, id, at) => {
    imports += `import * as module${at} from '${id}';`;
    const loaded = ON_DEMAND[id] ? `loadPackage('${ON_DEMAND[id]}')` : 'Promise.resolve()';
    return `${loaded}.then(() => module${at})`;
  });
  return imports ? `import { loadPackage } from ${ASSETS};${imports}${code}` : text;
}

/** Of a theme, only the variables that `users` name, and those that these name in turn. */
function onlyUsed(css, users) {
  const rules = css.match(VARIABLE);
  let kept = [];
  for (let count = -1; count !== kept.length;) {
    count = kept.length;
    const by = users + kept.join();
    kept = rules.filter(rule => by.includes(rule.split(':')[0]));
  }
  return `:root{${kept.join(';')}}`;
}

async function styleOf(file) {
  const { code } = await transform(fs.readFileSync(file), { loader: 'css', minify: true });
  // Space in a variable's value is kept. No fallback has a saved picture, a trust notice or a kernel.
  return code
    .replace(/\s+/g, ' ')
    .replace(/(?<=\})\.jp-HtmlScript-(saved|picture|blocked|printed)[^{},]*\{[^}]*\}/g, '')
    .trim();
}

/** The dark theme lies over the light one, so it needs only what differs. */
async function lessLight(css, file) {
  if (!file.includes('theme-dark-extension')) {
    return css;
  }
  const light = await styleOf(file.replace('theme-dark-extension', 'theme-light-extension'));
  const same = new Set(light.match(VARIABLE));
  const rules = css.split('}')[0].match(VARIABLE);
  return `:root{${rules.filter(rule => !same.has(rule)).join(';')}}`;
}

const trimming = ({ without = [], themeUsers }) => ({
  name: 'trimming',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path: file }) => {
      const standIn = STAND_INS[nameOf(file)];
      if (standIn) {
        return { contents: `export * from ${JSON.stringify(source(standIn))};` };
      }
      return { contents: eager(lessAbsent(file, without)), loader: 'ts' };
    });
    onLoad({ filter: /\.css$/ }, async ({ path: file }) => {
      const code = await styleOf(file);
      const isCut = themeUsers && file.endsWith('variables.css');
      return {
        contents: isCut ? onlyUsed(code, themeUsers) : await lessLight(code, file),
        loader: 'text'
      };
    });
  }
});

/** In an asset, a package is what `linked` gives to `require`. */
const packagesRequired = {
  name: 'packages-required',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.]/ }, ({ path }) =>
      isPackage(path) ? { path, external: true } : null
    );
  }
};

/** In the runtime, a package's functions are looked up as they are called. */
const packagesOnDemand = {
  name: 'packages-on-demand',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^.]/ }, ({ path }) =>
      isPackage(path) ? { path, namespace: 'npm' } : null
    );
    onLoad({ filter: /./, namespace: 'npm' }, async ({ path }) => {
      const names = Object.keys(await import(path)).filter(name => name !== 'default');
      const late = member => `(...args) => packages['${path}']${member}(...args);`;
      return {
        contents: `import { packages } from ${ASSETS};
          export default ${late('')}
          ${names.map(name => `export const ${name} = ${late(`.${name}`)}`).join('')}`,
        resolveDir: ROOT
      };
    });
  }
};

async function shrink(code) {
  return (await minify(code, { ecma: 2022, compress: { passes: 2 } })).code;
}

async function bundled(entry, plugins, define) {
  const { outputFiles, metafile } = await build({
    ...BROWSER_BUILD,
    entryPoints: [source(entry)],
    format: 'iife',
    minify: true,
    legalComments: 'none',
    write: false,
    define,
    plugins
  });
  const code = await cached(shrink, outputFiles[0].text);
  const [{ imports }] = Object.values(metafile.outputs);
  return { code, imports: [...new Set(imports.map(({ path }) => path).filter(isPackage))] };
}

/** The code of the asset `NAME.js`, and the packages that it requires. */
export function bundleAsset(name, options = {}) {
  const entry = fs
    .readdirSync(source(''), { recursive: true })
    .find(file => path.basename(file) === name.replace(/\.js$/, '.asset.ts'));
  return bundled(entry, [asText(trimming(options)), trimming(options), packagesRequired]);
}

export function bundlePage(entry, options, define) {
  return bundled(`page/fallback/${entry}`, [trimming(options), packagesOnDemand], define);
}
