import type { Host } from '../browser/host';
import type { Problem } from '../browser/problem';
import type { FigurePayload } from '../format/payload';
import type { Picture } from '../format/picture';

export interface FigureContext {
  /** An empty element that is the figure's own. It may not be in the page yet: see `turn`. */
  node: HTMLElement;
  host: Host;
  trusted: boolean;
  /** Aborts when the output is replaced or closed. */
  signal: AbortSignal;
  /** Shows a problem that comes up after the figure was drawn. */
  report(problem: Problem): void;
}

export interface FigureView {
  /** Light-themed and opaque, whatever the current theme. */
  picture(): Promise<Picture>;
}

/** Resolves once the figure is drawn. A rejection, best an `OutputError`, is shown in the output. */
export type ShowFigure = (figure: FigurePayload, context: FigureContext) => Promise<FigureView>;
