import { showDiagram } from '../diagram/show';
import type { ShowFigure } from '../figure';

const library = { server: 'draw-wavedrom.js', scripts: ['wavedrom.js'] };

export const show: ShowFigure = (figure, context) =>
  showDiagram({ label: 'WaveDrom diagram', library }, figure, context);
