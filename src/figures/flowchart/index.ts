import { showDiagram } from '../diagram/show';
import type { ShowFigure } from '../figure';

const library = { server: 'draw-flowchart.js', scripts: ['flowchart.js'] };

export const show: ShowFigure = (figure, context) =>
  showDiagram({ label: 'Flowchart', library }, figure, context);
