import type { Theme } from '../../../browser/host';
import { Rules } from './rules';

/** Copies the notebook's variables into the frame, and keeps its text readable. */
export class FrameTheme {
  readonly #variables = new Rules();
  readonly #contrast = new Rules();
  #isDark = false;

  set({ name, variables }: Theme): void {
    const declarations = Object.entries(variables).map(entry => entry.join(':'));
    this.#isDark = name === 'dark';
    this.#variables.set(`:root{--htmlscript-theme:${name};${declarations.join(';')}}`);
  }

  /** Where the content brings a background of its own, its text takes its colour from that. */
  match(): void {
    const [paper] = [document.body, document.documentElement]
      .map(node => getComputedStyle(node).backgroundColor)
      .flatMap(colour => /^rgb\((\d+), (\d+), (\d+)\)$/.exec(colour)?.slice(1).join() ?? []);
    const [red = 0, green = 0, blue = 0] = paper?.split(',').map(Number) ?? [];
    const isDark = paper ? 0.3 * red + 0.6 * green + 0.1 * blue < 128 : this.#isDark;
    const own = `--htmlscript-ink:canvastext;--htmlscript-link:linktext;--htmlscript-paper:`;
    this.#contrast.set(isDark === this.#isDark ? '' : `:root{${own}${isDark ? 'dark' : 'light'}}`);
  }
}
