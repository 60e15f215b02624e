import { showDiagram } from '../diagram/show';
import type { ShowFigure } from '../figure';
import { inlineImages } from './images';

const MERMAID = { server: 'draw-mermaid.js', scripts: ['mermaid.js'] };
/** The plugin is large, so only the diagrams that may need it load it. */
const WITH_ZENUML = { ...MERMAID, scripts: ['mermaid.js', 'zenuml.js'] };

export const show: ShowFigure = (figure, context) => {
  const library = /^[ \t]*zenuml/m.test(figure.source) ? WITH_ZENUML : MERMAID;
  return showDiagram({ label: 'Mermaid diagram', library, prepare: inlineImages }, figure, context);
};
