/** What passes between the page and a drawing frame. */

import type { Settings, ThemeName } from '../../browser/host';
import { OutputError } from '../../browser/problem';
import type { FigureKind } from '../../format/payload';

/** The limits in `Settings`: what each one counts, and its title in the settings editor. */
const LIMITS = {
  diagramMaxCharacters: { unit: 'characters', title: 'Diagram source limit' },
  diagramMaxEdges: { unit: 'edges', title: 'Diagram edge limit' },
  diagramMaxElements: { unit: 'SVG elements', title: 'Diagram element limit' }
} as const;

export type Limits = Pick<Settings, keyof typeof LIMITS>;

/** A drawing frame runs two of the project's scripts: `NAME.js`, and `draw-NAME.js` to serve it. */
export type Library = Exclude<FigureKind, 'wavesurfer'>;

export interface DrawRequest {
  source: string;
  options: Record<string, unknown>;
  theme: ThemeName;
  trusted: boolean;
  limits: Limits;
  /** In seconds. */
  timeout: number;
  /** Further scripts that this source needs, by name. A frame runs each one once. */
  plugins: Record<string, Blob>;
}

export interface Drawing {
  /** An `svg` element as HTML. The page does not trust it. */
  markup: string;
  /** The natural size, in whole CSS pixels. */
  width: number;
  height: number;
  /** The background that it was made for: the theme asked for, unless the author chose one. */
  scheme: ThemeName;
  title?: string;
}

export interface DrawingServer {
  load(library: Blob): Promise<void>;
  draw(request: DrawRequest): Promise<Drawing>;
}

export const PAPER: Record<ThemeName, string> = { light: '#ffffff', dark: '#111111' };

export function overLimit(name: keyof Limits, limits: Limits): OutputError {
  const { unit, title } = LIMITS[name];
  return new OutputError(
    `This diagram has more than ${limits[name].toLocaleString('en')} ${unit}, which is the limit.`,
    { hint: `Split it, or raise "${title}" (${name}) in the HTML Script settings.` }
  );
}

export function checkLimit(count: number, name: keyof Limits, limits: Limits): void {
  if (count > limits[name]) {
    throw overLimit(name, limits);
  }
}
