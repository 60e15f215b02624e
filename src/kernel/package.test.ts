import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildKernel, buildTypes } from '../../scripts/build/kernel.mjs';
import { ROOT } from '../../scripts/shell.mjs';

const project = fs.mkdtempSync(path.join(os.tmpdir(), 'package-'));
const installed = path.join(project, 'node_modules', 'jupyterlab-htmlscript');

beforeAll(async () => {
  await buildKernel(path.join(installed, 'dist'));
  await buildTypes(path.join(installed, 'dist'));
  fs.copyFileSync(path.join(ROOT, 'package.json'), path.join(installed, 'package.json'));
}, 120_000);
afterAll(() => fs.rmSync(project, { recursive: true }));

test.each([
  ['commonjs', name => `require('${name}')`],
  ['module', name => `await import('${name}')`]
])('both entries load as %s', (type, load) => {
  const code = `
    const library = ${load('jupyterlab-htmlscript')};
    const { array } = ${load('jupyterlab-htmlscript/utils')};
    const { scripts } = library.bundle({ utilityFunctions: array })[library.MIME_TYPE];
    console.log(Object.keys(library).sort().join(), scripts.join());`;
  const output = execFileSync(process.execPath, [`--input-type=${type}`, '--eval', code], {
    cwd: project,
    encoding: 'utf8'
  });
  expect(output).toBe(
    'MIME_TYPE,audio,bundle,flowchart,htmlScript,install,mermaid,setFallback,wavedrom utils\n'
  );
});

test('the types need no other package, and type onReady from data', () => {
  const lines = [
    "import { audio, htmlScript, mermaid } from 'jupyterlab-htmlscript';",
    "import { array } from 'jupyterlab-htmlscript/utils';",
    'const chart = htmlScript({',
    '  data: { rows: [{ at: new Date(), n: 1n }], tags: new Set([1]), y: new Float64Array(1) },',
    '  utilityFunctions: { double: (x: number) => 2 * x, size: array.size, text: "x => x" },',
    '  onReady({ rootEl, data, utilityFunctions, modules, onUpdate }) {',
    '    const typed: [string, bigint] = [data.rows[0].at, data.rows[0].n];',
    '    const lists: [number[], Float64Array] = [data.tags, data.y];',
    '    rootEl.append(utilityFunctions.double(2).toFixed(), utilityFunctions.text(1));',
    '    modules.plot.draw(document.body);',
    '    data.row; // wrong',
    '    utilityFunctions.double("2"); // wrong',
    '    onUpdate(next => next.rows[0].at.getTime()); // wrong',
    '  }',
    '});',
    'chart.update({ height: 10 });',
    'chart.update({ data: 1 }); // wrong',
    'htmlScript({ onReady: "1", heigth: 1 }); // wrong',
    'mermaid("a").update({ source: "b", options: { theme: "dark" } });',
    'audio([new Float32Array(1), [0]], { rate: 8000 });'
  ];
  const files = ['use.cts', 'use.mts'].map(name => path.join(project, name));
  files.forEach(file => fs.writeFileSync(file, lines.join('\n')));
  const program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: [],
    skipDefaultLibCheck: true
  });

  const found = ts.getPreEmitDiagnostics(program).map(({ file, start }) => {
    const { line } = file.getLineAndCharacterOfPosition(start);
    return file.text.split('\n')[line];
  });
  const wrong = lines.filter(line => line.endsWith('// wrong'));
  expect(found).toEqual([...wrong, ...wrong]);
});
