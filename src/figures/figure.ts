import type { Host, ThemeName } from '../browser/host';
import type { Link } from '../browser/kernel';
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
  /** The figure's state and calls. Only a figure that has some asks. */
  link(): Promise<Link>;
}

export type ActionName =
  | 'download-svg'
  | 'download-png'
  | 'save-svg'
  | 'save-png'
  | 'copy-image'
  | 'copy-source'
  | 'zoom-in'
  | 'zoom-out'
  | 'fit'
  | 'full-screen';

export interface FigureView {
  /** What this figure can do, for its toolbar and for JupyterLab's commands. */
  actions: Partial<Record<ActionName, () => void | Promise<void>>>;
  /** A well-formed SVG document that stands alone. Absent for audio. */
  svg?(theme: ThemeName): Promise<string>;
  /** An opaque picture in `theme`, whatever theme the figure is shown in. */
  picture(theme: ThemeName): Promise<Picture>;
}

/** Resolves once the figure is drawn. A rejection, best an `OutputError`, is shown in the output. */
export type ShowFigure = (figure: FigurePayload, context: FigureContext) => Promise<FigureView>;
