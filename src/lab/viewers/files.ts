/** The files that the viewers open. */

import type { FigureKind } from '../../format/payload';

export interface FileKind {
  /** The name of the file type. Where JupyterLab has one of that name, it is used as it is. */
  name: string;
  displayName: string;
  extensions: string[];
  kind: FigureKind;
  /** Other tools use the extension too. A file that does not match this goes to the editor. */
  sign?: RegExp;
}

const audio = (name: string): FileKind => ({
  name,
  displayName: 'Audio',
  extensions: [`.${name}`],
  kind: 'wavesurfer'
});

export const FILE_KINDS: FileKind[] = [
  { name: 'mermaid', displayName: 'Mermaid', extensions: ['.mmd', '.mermaid'], kind: 'mermaid' },
  {
    name: 'wavedrom',
    displayName: 'WaveDrom',
    extensions: ['.wavedrom', '.wavejson', '.wavedrom.json', '.wavedrom.json5'],
    kind: 'wavedrom'
  },
  { name: 'flowchart', displayName: 'Flowchart', extensions: ['.flowchart'], kind: 'flowchart' },
  {
    name: 'json5',
    displayName: 'JSON5',
    extensions: ['.json5'],
    kind: 'wavedrom',
    sign: /\b(wave|bits)["']?\s*:|\bassign["']?\s*:\s*\[\s*\[|^\W*(signal|reg|assign)["']?\s*:\s*\[/
  },
  {
    name: 'flow',
    displayName: 'Flowchart',
    extensions: ['.flow'],
    kind: 'flowchart',
    sign: /=>\s*(start|end|operation|condition|subroutine|inputoutput|input|output|parallel)\s*([:|(]|$)/m
  },
  ...['wav', 'mp3', 'ogg', 'oga', 'opus', 'flac', 'm4a', 'aac', 'aif', 'aiff', 'aifc'].map(audio)
];

export function fileKindOf(path: string): FileKind | undefined {
  return FILE_KINDS.find(({ extensions }) =>
    extensions.some(end => path.toLowerCase().endsWith(end))
  );
}
