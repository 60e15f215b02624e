import type { Isolation } from '../format/payload';
import type { Kernel } from './kernel';

export type ThemeName = 'light' | 'dark';

export interface Theme {
  name: ThemeName;
  /** The `--jp-*` variables, for frames, which inherit nothing. */
  variables: Record<string, string>;
}

/** What the user can set. The twin of schema/plugin.json. */
export interface Settings {
  defaultIsolation: Isolation;
  /** Seconds that a download may go without progress. */
  loadTimeout: number;
  /** URL prefix, and the prefix that replaces it. */
  mirrors: Record<string, string>;
  /** Which outputs get a picture when their cell is run. */
  savePictures: 'figures' | 'all' | 'off';
  /** Seconds between looks at the files that outputs loaded. With 0, only saving in Jupyter counts. */
  watchInterval: number;
  /** Whether the browser keeps drawn diagrams. */
  cacheDiagrams: boolean;
  /** Seconds that one diagram may take to draw. */
  diagramTimeout: number;
  diagramMaxCharacters: number;
  diagramMaxEdges: number;
  diagramMaxElements: number;
}

export const DEFAULT_SETTINGS: Settings = {
  defaultIsolation: 'frame',
  loadTimeout: 30,
  mirrors: {},
  savePictures: 'figures',
  watchInterval: 2,
  cacheDiagrams: true,
  diagramTimeout: 60,
  diagramMaxCharacters: 500_000,
  diagramMaxEdges: 5000,
  diagramMaxElements: 100_000
};

/** Diagrams that were drawn before. What it gives is trusted no more than a fresh drawing. */
export interface Drawings {
  /** Whether it is likely to have one of this source. It says no at once where it can. */
  has(source: string): false | Promise<boolean>;
  /** The kept result of this very `request`, else that of `draw`, which it keeps. */
  through<T>(source: string, request: object, draw: () => Promise<T>): Promise<T>;
}

/** The little that an output needs from the page around it. */
export interface Host {
  /** One of the project's own classic scripts, such as `mermaid.js`: its URL, or its content. */
  asset(name: string): string | Promise<string | Blob>;
  /**
   * A URL for a file, from its unescaped path relative to the notebook. It may carry a secret:
   * never store it, show it or hand it to untrusted code.
   */
  resolve(path: string): Promise<string>;
  /** Text that changes when that file does. Without it, a file is downloaded once a page. */
  revision?(path: string): Promise<string>;
  /**
   * The path from the notebook to the nearest vendor folder, if there is one. The answer may be a
   * remembered one, unless it is asked `again`.
   */
  vendorFolder?(again: boolean): Promise<string | undefined>;
  /** Writes a file beside the notebook, never over another. Resolves to the name that it got. */
  save?(name: string, content: Blob): Promise<string>;
  /** Opens a link to a file or an anchor in the application. False leaves it to the browser. */
  followLink?(href: string): boolean;
  /** The way to the document's kernel, for outputs with state or calls. */
  kernel?(): Promise<Kernel | undefined>;
  drawings?: Drawings;
  theme(): Theme;
  onTheme(listener: () => void, signal: AbortSignal): void;
  settings(): Settings;
  /** Asks the user to trust the document. Absent where there is nothing to trust. */
  requestTrust?(): void;
  /** Why scripts are blocked and what `requestTrust` is called, where trust is not the notebook's. */
  distrust?: { reason: string; action: string };
  /** Nobody sees the output: it runs only to have its picture taken. */
  pictureOnly?: boolean;
}
