/**
 * Mermaid's largest packages, each as a part of its own within mermaid.js. The file runs whole as a
 * script, and a drawing frame runs only the parts that it needs: see src/figures/mermaid/parts.ts.
 */

import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { BROWSER_BUILD } from './browser.mjs';

const ELK = 'elkjs/lib/elk.bundled.js';
const PARTS = {
  elk: [ELK],
  katex: ['katex'],
  cytoscape: ['cytoscape', 'cytoscape-cose-bilkent', 'cytoscape-fcose'],
  langium: ['@mermaid-js/parser'],
  chevrotain: ['chevrotain']
};
const STORE = `(self[Symbol.for('htmlscript.mermaid')] ??= {})`;
const MERMAID = path.join(ROOT, 'node_modules', 'mermaid');

const partOf = id => Object.keys(PARTS).find(name => PARTS[name].includes(id));

/** The parts that importing `id` from `file` runs. */
function partsOf(id, file, seen = new Set()) {
  const next = path.resolve(path.dirname(file), id);
  if (!id.startsWith('.') || seen.has(next)) {
    return partOf(id) ?? [];
  }
  seen.add(next);
  const imports = fs
    .readFileSync(next, 'utf8')
    .matchAll(/^(?:import|import .*from|\} from) "(.+)";$/gm);
  return [...imports].flatMap(([, id]) => partsOf(id, next, seen));
}

/** The code of one of Mermaid's files, in which each `import()` first waits for its parts. */
export function awaitingParts(file) {
  return fs.readFileSync(file, 'utf8').replace(/\bimport\("([^"]+)"\)/g, (call, id) => {
    const names = JSON.stringify([...new Set([partsOf(id, file)].flat())]);
    return names === '[]' ? call : `Promise.resolve(${STORE}.need?.(${names})).then(() => ${call})`;
  });
}

export function takeFromParts({ onResolve, onLoad }) {
  onResolve({ filter: /^[^.]/ }, ({ path: id, importer }) =>
    partOf(id) && importer.includes('mermaid.core') ? { path: id, namespace: 'part' } : null
  );
  onLoad({ filter: /./, namespace: 'part' }, ({ path: id }) => ({
    contents: `module.exports = ${STORE}.${partOf(id)}()[${JSON.stringify(id)}];`
  }));
}

/** V8 compiles a function in parentheses as it streams in, and any other later, on the main thread. */
const eagerElk = {
  name: 'eager-elk',
  setup({ onLoad }) {
    onLoad({ filter: /elk\.bundled\.js$/ }, () => ({
      contents: `import Api from './elk-api.js';
        import worker from './elk-worker.min.js';
        export default function () { return new Api({ workerFactory: () => new worker.Worker() }); }`
    }));
    onLoad({ filter: /elk-worker\.min\.js$/ }, file => ({
      contents: `const loaded = { exports: {} };
        (function (module, exports) { ${fs.readFileSync(file.path, 'utf8')}\n})(loaded, loaded.exports);
        export default loaded.exports;`
    }));
  }
};

async function buildPart([name, ids]) {
  const contents = ids.map(
    (id, at) =>
      `import * as m${at} from '${id}'; all['${id}'] = Reflect.get(m${at}, 'default') ?? m${at};`
  );
  const { outputFiles, metafile } = await build({
    ...BROWSER_BUILD,
    stdin: { contents: contents.join(''), resolveDir: MERMAID },
    format: 'esm',
    minify: true,
    write: false,
    define: { define: 'undefined', all: '$all' },
    plugins: [eagerElk]
  });
  const run = `(function ($all) {'use strict';${outputFiles[0].text}\nreturn $all})`;
  const code = `((run, all) => ${STORE}.${name} = () => all ??= run({}))(${run});\n`;
  return { name, code: Buffer.from(code), inputs: Object.keys(metafile.inputs) };
}

/** Puts the parts before the rest of `file`, under a line that lists their sizes. Returns what went in. */
export async function addParts(file) {
  const parts = await Promise.all(Object.entries(PARTS).map(buildPart));
  const sizes = parts.map(({ name, code }) => `${name}=${code.length}`);
  const pieces = [Buffer.from(`//parts ${sizes.join(' ')}\n`), ...parts.map(({ code }) => code)];
  fs.writeFileSync(file, Buffer.concat([...pieces, fs.readFileSync(file)]));
  return parts.flatMap(({ inputs }) => inputs);
}
