/** The npm packages that the fallback takes from a CDN, where the extension bundles them. */

import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../shell.mjs';

export const read = file => fs.readFileSync(path.join(ROOT, 'node_modules', file));

/** What the source imports, and the file that has it as CommonJS. */
export const FILES = [
  [/^acorn$/, 'acorn/dist/acorn.js'],
  [/^dompurify$/, 'dompurify/dist/purify.min.js'],
  [/^es-module-lexer\/minimal$/, 'es-module-lexer/dist/lexer.minimal.cjs'],
  [/^fft\.js$/, 'fft.js/lib/fft.js'],
  [/^flowchart\.js$/, 'flowchart.js/index.js'],
  [/^json5$/, 'json5/dist/index.min.js'],
  [/^raphael$/, 'raphael/raphael.min.js'],
  [/^wavedrom$/, 'wavedrom/wavedrom.unpkg.min.js'],
  [/^wavedrom\/skins\/.*/, '$&'],
  [/^wavesurfer\.js$/, 'wavesurfer.js/dist/wavesurfer.min.js'],
  [/^wavesurfer\.js\/plugins\/(.*)/, 'wavesurfer.js/dist/plugins/$1.min.js'],
  [/^@iconify-json\/.*/, '$&/icons.json'],
  // These two set a global instead, and only from the top level of a script.
  [/^mermaid$/, 'mermaid/dist/mermaid.min.js', 'mermaid'],
  [/^@mermaid-js\/(mermaid-zenuml)$/, '$&/dist/$1.min.js', 'mermaid-zenuml']
];

/** A file's path on an npm CDN, with the installed version, and its integrity hash. */
function pinned(file) {
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(file);
  const { version } = JSON.parse(read(`${name}/package.json`));
  const hash = createHash('sha256').update(read(file)).digest('base64');
  return [file.replace(name, `${name}@${version}`), `sha256-${hash}`];
}

function locate(id, importer) {
  if (id.startsWith('.')) {
    return { file: path.posix.join(path.posix.dirname(importer), `${id}.js`) };
  }
  const [pattern, file, global] = FILES.find(([pattern]) => pattern.test(id));
  return { file: id.replace(pattern, file), global };
}

/**
 * The pieces of a script that runs `code` where it can `require` the packages `ids`: text, and files
 * of the CDN. `fileOf` may give a file's text instead.
 */
export function linked(ids, code, fileOf = pinned) {
  const [top, inner, numbers] = [[], [], new Map()];

  /** Adds the packages, and returns a `require` for them. */
  function requireOf(ids, importer) {
    const cases = ids.map(id => `${JSON.stringify(id)}:${add(locate(id, importer))}`);
    return `id=>({${cases}})[id]`;
  }

  function add({ file, global }) {
    if (global) {
      top.push(fileOf(file), '\n;');
      return `self[${JSON.stringify(global)}]`;
    }
    if (!numbers.has(file)) {
      // Only flowchart.js is published as more than one file.
      const text = file.startsWith('flowchart.js/') ? `${read(file)}` : '';
      const required = [...text.matchAll(/require\('([^']+)'\)/g)].map(([, id]) => id);
      const require = requireOf(required, file);
      const name = `m${numbers.size}`;
      numbers.set(file, name);
      const [before, after] = file.endsWith('.json') ? ['exports.icons=', ''] : ['', '\n'];
      inner.push(
        `const ${name}={exports:{}};((module,exports,require,define)=>{${before}`,
        fileOf(file),
        `${after}})(${name},${name}.exports,${require});`
      );
    }
    return `${numbers.get(file)}.exports`;
  }

  const require = requireOf(ids);
  return ids.length > 0 ? [...top, '{', ...inner, `const require=${require};${code}}`] : [code];
}
