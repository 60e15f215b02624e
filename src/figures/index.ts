import type { FigureKind } from '../format/payload';
import type { ShowFigure } from './figure';

const adapters: Record<FigureKind, () => Promise<{ show: ShowFigure }>> = {
  mermaid: () => import('./mermaid'),
  wavedrom: () => import('./wavedrom'),
  flowchart: () => import('./flowchart'),
  wavesurfer: () => import('./audio')
};

export const showFigure: ShowFigure = async (figure, context) => {
  const { show } = await adapters[figure.kind]();
  return show(figure, context);
};
