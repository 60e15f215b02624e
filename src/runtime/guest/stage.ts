import type { Theme } from '../../browser/host';
import type { Sources } from './code/errors';
import type { Linker } from './code/link';
import type { Parent, Plan, Step } from './protocol';

/** What all parts of one run share. */
export interface Setting {
  parent: Parent;
  plan: Plan;
  sources: Sources;
  linker: Linker;
  fail(error: unknown): void;
  signal: AbortSignal;
}

/** What differs between a document of the output's own and a shadow root in the page. */
export interface Stage {
  /** Applies `css` and `html`, with `runScripts` between the markup and the page's own scripts. */
  load(runScripts: () => Promise<void>): Promise<void>;
  /** The element that is as wide as the output. A page may replace it as it loads. */
  outer(): Element;
  /** Runs one entry of `scripts`. */
  runEntry(step: Step, run: () => Promise<unknown>): Promise<unknown>;
  /** `rootEl`, once the markup is there. */
  root(): HTMLElement;
  /** The element that is as tall as the output. */
  body(): HTMLElement;
  /** Names that are in scope in `onReady`, beside its context. */
  globals: Record<string, unknown>;
  setTheme(theme: Theme): void;
  /** From now on, an empty output takes no room. Until now, code may have wanted a size to fill. */
  settle(): void;
}
