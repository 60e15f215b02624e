import { showDiagram } from '../diagram/show';
import type { ShowFigure } from '../figure';

export const show: ShowFigure = (figure, context) =>
  showDiagram({ label: 'WaveDrom diagram', library: 'wavedrom' }, figure, context);
