/** The notebooks that the benchmark opens. `drawn` selects what only a drawn output has. */

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { environment } from '../scripts/shell.mjs';
import { MIME, code, notebook, saved } from '../ui-tests/support/cells.ts';
import { diagrammersOutputs, ijsOutputs } from './peers.mjs';
import { charts, diagrams } from './workload.mjs';

const shown = data => code('', [{ output_type: 'display_data', data, metadata: {} }]);
const html = text => shown({ 'text/html': text });
const figure = (source, options) => saved({ figure: { kind: 'mermaid', source, options } });

/** Our Mermaid cells, with the pictures that the prerenderer gives them. */
function withPictures() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-bench-'));
  const file = path.join(folder, 'pictures.ipynb');
  fs.writeFileSync(file, JSON.stringify(notebook(diagrams().map(source => figure(source)))));
  execFileSync('python', ['-m', 'htmlscript', 'prerender', file], {
    env: environment(),
    stdio: 'pipe'
  });
  const { cells } = JSON.parse(fs.readFileSync(file, 'utf8'));
  fs.rmSync(folder, { recursive: true });
  return cells;
}

export function notebooks(cdn) {
  const library = file =>
    cdn.serve(path.basename(file), {
      body: fs.readFileSync(new URL(`../node_modules/${file}`, import.meta.url)),
      headers: { 'cache-control': 'max-age=86400' }
    });
  const d3 = library('d3/dist/d3.min.js');
  const mermaid = library('mermaid/dist/mermaid.min.js');

  const plainHtml = count => ({
    drawn: 'p',
    cells: () => charts(d3, count).map(({ data }) => html(`<p style="height: 200px">${data}</p>`))
  });
  const ourDiagrams = (count, options) => ({
    drawn: 'svg[aria-roledescription]',
    cells: () => diagrams(count).map(source => figure(source, options))
  });
  const labDiagrams = {
    drawn: 'img',
    cells: () => diagrams().map(source => shown({ 'text/vnd.mermaid': source }))
  };
  const ourCharts = (count, isolation) => ({
    drawn: 'rect',
    cells: () => charts(d3, count).map(chart => saved({ ...chart, isolation }))
  });
  let pictured;
  const pictures = () => (pictured ??= withPictures());
  const onlyPng = cell => ({
    ...cell,
    outputs: cell.outputs.map(output => ({
      ...output,
      data: { ...output.data, [MIME]: undefined }
    }))
  });

  return {
    static: plainHtml(50),
    'static-500': { ...plainHtml(500), long: true },
    mermaid: ourDiagrams(50),
    'mermaid-dagre': ourDiagrams(50, { layout: 'dagre' }),
    'mermaid-500': { ...ourDiagrams(500), long: true },
    'mermaid-again': { ...ourDiagrams(50), again: true },
    'lab-mermaid': labDiagrams,
    'lab-mermaid-again': { ...labDiagrams, again: true },
    nb_js_diagrammers: {
      drawn: '.mermaid > svg[aria-roledescription]',
      cells: () => diagrammersOutputs(diagrams(), mermaid).map(html)
    },
    pictures: {
      drawn: 'img, svg[aria-roledescription]',
      live: 'svg[aria-roledescription]',
      cells: pictures
    },
    'only-pngs': { drawn: 'img', cells: () => pictures().map(onlyPng) },
    frames: ourCharts(50, 'frame'),
    'frames-500': { ...ourCharts(500, 'frame'), long: true },
    shadows: ourCharts(50, 'shadow'),
    ijs: { drawn: 'rect', cells: () => ijsOutputs(charts(d3)).map(html) }
  };
}
