import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { Resource } from '../../guest/protocol';
import type { Loading } from './loading';
import { loadGraph } from './modules';

/** Modules by name. `a` is the entry, and `log` gathers what they see. */
type Modules = Record<string, string>;

const FOLDER = 'https://folder.invalid/';

/** Runs `a.mjs` in Node, and returns its log. */
function run(files: Modules): string[] {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-cycles-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const main = `const seen = []; globalThis.log = (...values) => seen.push(values.map(String).join());
    await import('./a.mjs').catch(error => log('failed', error));
    console.log(JSON.stringify(seen))`;
  for (const [name, code] of Object.entries({ ...files, main })) {
    fs.writeFileSync(path.join(folder, `${name}.mjs`), code);
  }
  return JSON.parse(execFileSync(process.execPath, ['main.mjs'], { cwd: folder }).toString());
}

/** The same modules as a worker gets them. Throws if a cycle is left. */
async function withoutCycles(modules: Modules): Promise<Modules> {
  const file = (url: string) => {
    const name = path.basename(url, '.mjs');
    return { key: name, name, from: `${FOLDER}${name}.mjs`, own: false, text: modules[name]! };
  };
  const files = {
    host: { settings: () => ({ mirrors: {} }) },
    addressOf: async (url: string) => ({ url }),
    text: async ({ url }: { url: string }) => file(url)
  };
  const loading = { files, maps: [], importMap: 'never' } as unknown as Loading;
  const written: Modules = {};
  function write({ key, parts }: Resource, importers: string[]): string {
    expect(importers).not.toContain(key);
    const name = key.replaceAll(' ', '-');
    written[name] = parts
      .map(part => (typeof part === 'string' ? part : write(part as Resource, [...importers, key])))
      .join('');
    return `./${name}.mjs`;
  }
  write(await loadGraph(file('a.mjs'), loading), []);
  return written;
}

const READER = `import * as a from './a.mjs';
  export const read = () => log(...Object.entries(a).map(([name, value]) => [name, value?.name ?? value]))`;
const read = (code: string) => ({ a: `import { read } from './b.mjs';\n${code}`, b: READER });

const CASES: Record<string, Modules> = {
  declarations: read(
    'export const x = 1, [y, { z = 3, ...r }] = [2, {}]; export class C {} read()'
  ),
  'live bindings': read(`export let n = 0, m; read(); n++; read()
    function change() { [n, m] = [5, 6]; read(); n ??= 1; return (m = n += 2, read()) } change()`),
  'loop variables': read(`export let n; for (n of [1, 2]) read(); for (n in { k: 1 }) { read() }
    for (n = 0; n < 2; n++) read()`),
  'declarators in one statement': read('export var x = 1, y = (read(), 2); read()'),
  'a variable in a block': read('export var x; { var x = 2; read() }'),
  'renamed exports': read('let x = 1; export { x as y, x as "a b", x as default }; x = 2; read()'),
  'a default expression': read('export default 1 + 2\nread()'),
  'a default class with no name': read('export default class {}\nread()'),
  'a default function with no name': {
    a: `import { call } from './b.mjs'; call(); export default function () { log('a') }\n(call)()`,
    b: `import a from './a.mjs'; export const call = () => a()`
  },
  'a comment in the keywords': read('export /* the */ default 4; read()'),
  'no semicolons': read(
    'export let n = 0\nlet m = read\nfunction f() {\nm = m\nn++\nread()\n}\nf()'
  ),
  'a hashbang': {
    a: '#!/bin/node\nimport { read } from "./b.mjs"; export let n = 1; read()',
    b: READER
  },
  'top-level await': read('export let n = await 1; read(); n = await 2; read()'),
  're-exports': {
    ...read(`export * from './c.mjs'; export { c as d } from './c.mjs'; read()`),
    c: 'export const c = 1; export default 2'
  },
  'a re-exported binding that changes': {
    ...read(`export * from './c.mjs'; import { add } from './c.mjs'; add(); read()`),
    c: 'export let c = 1; export function add() { c++ }'
  },
  'a function handed on before its module runs': {
    a: `import { kept } from './b.mjs'; export function F(n) { this.n = n } log(new kept.F(1).n)`,
    b: `import { F } from './a.mjs'; export const kept = { F }`
  },
  'an index of an index': {
    a: `import { base } from './d.mjs'; export { base as renamed }; export * from './e.mjs'`,
    b: `export let base = 1; export const add = () => base++`,
    c: `import { renamed, add } from './a.mjs'; log(renamed); add(); log(renamed)`,
    d: `export * from './b.mjs'; import './c.mjs'`,
    e: `export { add } from './b.mjs'`
  },

  'an index that its members import': {
    a: `export * from './b.mjs'; export * from './c.mjs'; log('a')`,
    b: `export class Base { name = 'base' }`,
    c: `import { Base } from './a.mjs'; export class Child extends Base {} log(new Child().name)`
  },
  itself: { a: `import { n as m } from './a.mjs'; export let n = 1; n++; log(m)` },
  'two circles': {
    a: `import { b } from './b.mjs'; export const a = () => 'a'; log(b())`,
    b: `import { c } from './c.mjs'; import { a } from './a.mjs'; export const b = () => c() + a(), B = 'B'`,
    c: `import { a } from './a.mjs'; import { B } from './b.mjs'; export const c = () => a() + B`
  },
  'the order of running': {
    a: `import './b.mjs'; import './d.mjs'; log('a')`,
    b: `import './c.mjs'; log('b')`,
    c: `import './a.mjs'; log('c')`,
    d: `import './c.mjs'; import './a.mjs'; log('d')`
  }
};

test.each(Object.entries(CASES))('a cut cycle runs as Node runs it whole: %s', async (_, files) => {
  const expected = run(files);
  expect(expected.join()).toMatch(/^(?!.*failed)./);
  expect(run(await withoutCycles(files))).toEqual(expected);
});

test('a function that is called before its module runs says so', async () => {
  const modules = {
    a: `import './b.mjs'; export function hoisted() {}`,
    b: `import { hoisted } from './a.mjs'; hoisted()`
  };
  expect(run(await withoutCycles(modules)).join()).toContain(
    'ReferenceError: hoisted of a was called before that module ran.'
  );
});
