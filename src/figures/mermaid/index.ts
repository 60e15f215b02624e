import { showDiagram, type Language } from '../diagram/show';
import type { ShowFigure } from '../figure';
import { inlineImages } from './images';

const MERMAID: Language = {
  label: 'Mermaid diagram',
  library: 'mermaid',
  // They are large, so only a source that matches loads one. publish/pages/parts.py has a twin.
  plugins: { 'zenuml.js': /^[ \t]*zenuml/m, 'mermaid-icons.js': /\bfa[blrs]?:\w/ },
  // A Gantt chart marks the present, and may start from it.
  isRepeatable: source => !source.includes('gantt'),
  prepare: inlineImages,
  clickable: async context => (await import('./clicks')).clickable(context)
};

export const show: ShowFigure = (figure, context) => showDiagram(MERMAID, figure, context);
