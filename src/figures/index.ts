import type { FigureKind } from '../format/payload';
import { holdFrame } from './diagram/frames';
import type { ShowFigure } from './figure';

const adapters: Record<FigureKind, () => Promise<{ show: ShowFigure }>> = {
  mermaid: () => import('./mermaid'),
  wavedrom: () => import('./wavedrom'),
  flowchart: () => import('./flowchart'),
  wavesurfer: () => import('./audio')
};

export const showFigure: ShowFigure = async (figure, context) => {
  if (figure.kind !== 'wavesurfer') {
    // The library takes longest to load, so it does not wait for its adapter.
    holdFrame(figure.kind, figure.source, context.host, context.signal);
  }
  const { show } = await adapters[figure.kind]();
  return show(figure, context);
};
