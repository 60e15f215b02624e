/** What both emitters make the form for front ends without the extension from. */

import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../shell.mjs';
import { bundleAsset, bundlePage } from './bundle.mjs';
import { pack } from './pack.mjs';
import { linked, read } from './packages.mjs';

const SCRIPT = 'runtime/script/index.ts';
const FRAME_STAGE = 'runtime/guest/frame/stage.ts';
const SHADOW_STAGE = 'runtime/guest/shadow/stage.ts';
const [FRAME, SANDBOX, SHADOW] = ['frame', 'sandbox', 'shadow'].map(
  name => `runtime/script/surfaces/${name}.ts`
);
const NPM = ['runtime/script/npm.ts', 'format/npm.ts'];
const STATE = [
  ...['runtime/state/keep.ts', 'runtime/state/load.ts#stateLibrary'],
  ...['runtime/script/widget.ts', 'format/read.ts#readLink']
];
const ADAPTERS = ['mermaid', 'wavedrom', 'flowchart', 'audio'];
const LEXER = 'es-module-lexer/minimal';
const MODULES = String.raw`\bimport\s*[({*"'.]|\b(import|export)\s+[\w$]|\bexport\s*[{*]|["'=]module\b`;

/** What a script with no module, no `npm:` address, no state and no large table does without. */
const NOT_PLAIN = [
  'runtime/script/load/cycles.ts#cutCycles',
  'format/data/columns.ts',
  ...NPM,
  ...STATE
];
const BEYOND_PLAIN = `${MODULES}|npm:|version 2`;

/** An output that runs is trusted, has no saved picture, and is of its runtime's version. */
const NEVER_RUN = [
  'runtime/notices.ts#blockedNotice',
  'runtime/notices.ts#pictureNode',
  'format/payload.ts#VersionError'
];

const onlyFigure = name => [
  SCRIPT,
  ...ADAPTERS.filter(other => other !== name).map(other => `figures/${other}/index.ts`)
];
const diagram = (name, ...more) => ({
  kinds: [name],
  assets: [`draw-${name}.js`, `${name}.js`, 'dompurify', ...more],
  without: onlyFigure(name)
});
const script = (...without) => ({
  assets: ['guest.js', LEXER, 'acorn'],
  without: ['figures/index.ts', 'format/text.ts#tidy', ...without],
  // Its code may name any of the theme's variables.
  wholeTheme: true
});

/**
 * The assets that each runtime asks its host for, and the modules that it never runs. An output gets
 * the first of its kind whose pattern, if it has one, is in the output's text or files.
 */
const RUNTIMES = [
  { kinds: ['frame', 'sandbox'], pattern: BEYOND_PLAIN, ...script(SHADOW, SHADOW_STAGE) },
  { kinds: ['frame'], ...script(SANDBOX, SHADOW, SHADOW_STAGE, ...NOT_PLAIN) },
  { kinds: ['sandbox'], ...script(FRAME, SHADOW, SHADOW_STAGE, ...NOT_PLAIN) },
  { kinds: ['shadow'], pattern: BEYOND_PLAIN, ...script(SANDBOX, FRAME, FRAME_STAGE) },
  { kinds: ['shadow'], ...script(SANDBOX, FRAME, FRAME_STAGE, ...NOT_PLAIN) },
  diagram('mermaid', 'zenuml.js', 'mermaid-icons.js'),
  diagram('wavedrom'),
  diagram('flowchart'),
  {
    kinds: ['wavesurfer'],
    assets: ['audio.js'],
    without: [...onlyFigure('audio'), 'figures/diagram/frames.ts']
  }
];

/** Assets that a script output carries only if its text, or one of its files, has this pattern. */
const EXTRAS = {
  [LEXER]: MODULES,
  'state.js': String.raw`\bstateJson\b|\bexport\s+default\b|\bexport\b[^;]{0,2000}?\b(render|as default)\b`,
  'utils.js': String.raw`["'=]utils["'\s>]`,
  'mermaid.js': 'mermaid',
  'wavedrom.js': 'wavedrom',
  'flowchart.js': 'flowchart|raphael',
  'wavesurfer.js': 'wavesurfer'
};

const QUOTED = /\s*(?:"([^"\n]+)"|'([^'\n]+)'|`([^`\n]+)`)/.source;
const SRC = /(?:\b(?:src|poster)|<link\b[^<>]*\bhref)\s*=/.source;
const CALL = /\b(?:resolve|fetch|import|importScripts|Worker|URL|Audio|d3\.\w+)\(/.source;

/** Text that loads a file, whose name is the one group that matches. A mere mention copies none. */
const REFERENCES = {
  script: [
    `(?:${CALL}|${SRC}|@import)${QUOTED}`,
    `${SRC}${/([^\s"'<>]+)/.source}`,
    /\burl\(\s*["']?([^"')\n]+)/.source,
    // In an `import` statement or an import map.
    /(?:\bfrom|\bimport|":)\s*["'](\.[^"'\n]+\.(?:m?js|json|css))["']/.source
  ].join('|'),
  figure: /(?:\bimg:\s*["']|<img\b[^<>]*\bsrc=["']?)([^"'<>\n]+)/.source
};

/** `NAME.js` is one of the project's scripts. Any other name is a package, as a function's body. */
async function piecesOf(name, options, fileOf) {
  if (!name.endsWith('.js')) {
    return linked([name], `return require('${name}')`, fileOf);
  }
  const { code, imports } = await bundleAsset(name, options);
  return linked(imports, code);
}

function figureSource() {
  const folders = ['src/figures', 'src/runtime', 'style'].map(folder => path.join(ROOT, folder));
  return folders
    .flatMap(folder =>
      fs.readdirSync(folder, { recursive: true }).map(file => path.join(folder, file))
    )
    .filter(file => /\.(ts|css)$/.test(file))
    .map(file => fs.readFileSync(file))
    .join();
}

async function runtimeOf({ kinds, pattern = '', assets, without, wholeTheme }, boot) {
  const options = {
    without: [...without, ...NEVER_RUN],
    themeUsers: wholeTheme ? undefined : figureSource()
  };
  const pieces = await mapValues(Object.fromEntries(assets.map(name => [name, options])), piecesOf);
  const { code } = await bundlePage('index.ts', options, { ASSETS: JSON.stringify(pieces) });
  const tag = `htmlscript-${kinds[0]}-${createHash('sha256').update(code).digest('hex').slice(0, 8)}`;
  const values = { TAG: tag, PACKED: await pack(code) };
  return {
    kinds,
    pattern,
    tag,
    script: boot.replace(/(?<!")\b(TAG|PACKED)\b/g, name => `"${values[name]}"`)
  };
}

/** A script output needs no network, so it holds the lexer itself. */
async function extraOf(name, pattern) {
  const pieces = await piecesOf(name, {}, file => `${read(file)}`);
  return { pattern, packed: await pack(JSON.stringify(pieces)) };
}

async function mapValues(record, make) {
  const making = Object.entries(record).map(async ([key, value]) => [key, await make(key, value)]);
  return Object.fromEntries(await Promise.all(making));
}

async function buildKit() {
  const { code: boot } = await bundlePage('boot.ts', {});
  return JSON.stringify({
    cdn: 'https://cdn.jsdelivr.net/npm/',
    references: REFERENCES,
    // A file such as `.env` is never copied for a mention in code.
    hidden: String.raw`(^|[/\\])\.[^./\\]`,
    runtimes: await Promise.all(RUNTIMES.map(needs => runtimeOf(needs, boot))),
    extras: await mapValues(EXTRAS, extraOf)
  });
}

let kit;

/** As JSON. */
export function fallbackKit() {
  return (kit ??= buildKit());
}
