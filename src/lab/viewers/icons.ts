import { LabIcon } from '@jupyterlab/ui-components';
import type { FigureKind } from '../../format/payload';

function icon(name: string, outline: string): LabIcon {
  const path = `<path class="jp-icon3 jp-icon-selectable" fill="#616161" d="${outline}"/>`;
  return new LabIcon({
    name: `htmlscript:${name}`,
    svgstr: `<svg xmlns="http://www.w3.org/2000/svg" width="16" viewBox="0 0 24 24">${path}</svg>`
  });
}

const boxes = icon('flowchart', 'M8 2h8v6h-3v3h7v5h2v6h-7v-6h3v-3H6v3h3v6H2v-6h2v-5h7V8H8z');

/** For the file types that JupyterLab does not know. */
export const ICONS: Record<FigureKind, LabIcon> = {
  mermaid: boxes,
  flowchart: boxes,
  wavedrom: icon('wavedrom', 'M1 17h4V5h8v12h4V5h6v2h-4v12h-8V7H7v12H1z'),
  wavesurfer: icon('audio', 'M3 10h2v4H3zm4-4h2v12H7zm4-3h2v18h-2zm4 5h2v8h-2zm4 2h2v4h-2z')
};
