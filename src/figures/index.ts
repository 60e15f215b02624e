import { OutputError } from '../browser/problem';
import type { FigureKind } from '../format/payload';
import type { ShowFigure } from './figure';

const adapters: Partial<Record<FigureKind, () => Promise<{ show: ShowFigure }>>> = {
  mermaid: () => import('./mermaid'),
  wavedrom: () => import('./wavedrom'),
  flowchart: () => import('./flowchart')
};

export const showFigure: ShowFigure = async (figure, context) => {
  const adapter = await adapters[figure.kind]?.();
  if (!adapter) {
    throw new OutputError(`This build cannot draw a ${figure.kind} figure.`);
  }
  return adapter.show(figure, context);
};
