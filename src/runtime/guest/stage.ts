import type { Theme } from '../../browser/host';
import type { Step } from './protocol';

/** What differs between a document of the output's own and a shadow root in the page. */
export interface Stage {
  /** Takes stylesheets. */
  head: ParentNode;
  /** Holds `rootEl`, and is as tall as the output. */
  body: HTMLElement;
  /** Names that are in scope in `onReady`, beside its context. */
  globals: Record<string, unknown>;
  setTheme(theme: Theme): void;
  /** Called once a stylesheet is in place. */
  adopt(style: HTMLStyleElement): void;
  /** Runs one entry of `scripts`. */
  runEntry(step: Step, run: () => Promise<unknown>): Promise<unknown>;
  /** Runs the scripts in `html`, and then the handlers that they left for the page's loading. */
  runPage(run: () => Promise<void>): Promise<void>;
  /** Takes the height of the content. */
  resize(height: number): void;
}
