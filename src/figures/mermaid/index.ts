import { showDiagram } from '../diagram/show';
import type { Language } from '../diagram/show';
import type { ShowFigure } from '../figure';
import { inlineImages } from './images';

/** They are large, so only a source that matches loads one. publish/pages/parts.py has a twin. */
const plugins = { 'zenuml.js': /^[ \t]*zenuml/m, 'mermaid-icons.js': /\bfa[blrs]?:\w/ };

/** A Gantt chart marks the present, and may start from it. */
const isRepeatable = (source: string) => !source.includes('gantt');

const clickable: Language['clickable'] = async context =>
  (await import('./clicks')).clickable(context);

export const show: ShowFigure = (figure, context) =>
  showDiagram(
    {
      label: 'Mermaid diagram',
      library: 'mermaid',
      plugins,
      isRepeatable,
      prepare: inlineImages,
      clickable
    },
    figure,
    context
  );
