/** The files that every host is given. */

import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';
import { wav } from '../audio/wav';
import { counter } from '../state/support';
import { code, emit, MIME, notebook, saved } from '../support';
import { MODES } from '../support/modes';
import { copyTourLibraries } from '../vendor/command';

/** Not the server's root, and in need of escaping. */
export const FOLDER = 'my work é';

const read = (file: string) => fs.readFileSync(path.join(ROOT, file));
/** A cell that gives the same output whether a host runs it or shows it as saved. */
const cell = (payload: object) => ({ ...emit(payload), outputs: saved(payload).outputs });

const reader = (isolation: string) => ({
  isolation,
  scripts: ['../above.js', { src: './vendor/module.mjs', type: 'module', name: 'lib' }, 'utils'],
  css: 'vendor/style.css',
  html: '<p></p><output></output> <img src="vendor/dot.svg"> <button>Count</button>',
  onReady: `
    const text = await (await fetch(await resolve('vendor/text.txt'))).text();
    const words = [above, modules.lib.word, text, typeof utils.chain];
    rootEl.querySelector('p').textContent = words.join(' ');
    const show = name => (rootEl.querySelector('output').value = name);
    show(theme);
    onTheme(show);
    let clicks = 0;
    rootEl.querySelector('button').onclick = ({ target }) => (target.textContent = ++clicks);`
});

/** The kernel answers each click by setting the state once more, and by printing. */
const talker = (isolation: string) => `${counter(`isolation="${isolation}"`)}.observe(
    lambda change, s=s: print("heard", change["n"]) or s.state.update(n=change["n"] + 10))
s`;

export const NOTEBOOKS = {
  'tour.ipynb': JSON.parse(read('examples/tour.ipynb').toString()),
  'modes.ipynb': notebook(MODES.map(reader).map(cell), 'python3'),
  'audio.ipynb': notebook(
    [cell({ figure: { kind: 'wavesurfer', source: 'tone.wav', options: { spectrogram: true } } })],
    'python3'
  ),
  'state.ipynb': notebook(
    MODES.map(isolation => code(talker(isolation), saved({}).outputs)),
    'python3'
  ),
  'untrusted.ipynb': notebook(
    [
      cell({ figure: { kind: 'mermaid', source: 'graph LR; Drawn --> Anyway' } }),
      cell({ scripts: 'vendor/classic.js', onReady: 'rootEl.append(`${classic} ${origin}`)' }),
      cell({ onReady: 'rootEl.append("ran")' })
    ],
    'python3'
  )
};

export type NotebookName = keyof typeof NOTEBOOKS;

const FILES = {
  '../above.js': 'var above = "above"',
  'vendor/text.txt': 'text',
  'tone.wav': wav({ seconds: 30 }),
  'graph.mmd': 'graph LR; Opened --> Viewer',
  'vendor/classic.js': 'var classic = "classic"',
  'vendor/module.mjs': 'export { word } from "./imported.mjs"',
  'vendor/imported.mjs': 'export const word = "imported"',
  'vendor/style.css': 'p { letter-spacing: 3px }',
  'vendor/dot.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><circle cx="8" cy="8" r="8" fill="teal"/></svg>'
};

export function writeDocuments(root: string) {
  copyTourLibraries(path.join(root, FOLDER));
  const notebooks = Object.entries(NOTEBOOKS).map(([name, json]) => [name, JSON.stringify(json)]);
  for (const [name, content] of [...Object.entries(FILES), ...notebooks]) {
    const file = path.join(root, FOLDER, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}

export interface Cell {
  index: number;
  source: string;
  isCode: boolean;
  /** How many outputs of ours it shows: saved ones, or fences. */
  outputs: number;
}

export function cellsOf(name: NotebookName): Cell[] {
  return NOTEBOOKS[name].cells.map((cell, index) => {
    const source = [cell.source].flat().join('');
    const isCode = cell.cell_type === 'code';
    const ours = isCode
      ? cell.outputs.filter(output => MIME in (output.data ?? {}))
      : (source.match(/^```(wavedrom|flowchart)$/gm) ?? []);
    return { index, source, isCode, outputs: ours.length };
  });
}
