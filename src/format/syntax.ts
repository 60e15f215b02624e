/** Whether code parses, and where it does not. */

import { parse } from 'acorn';

export interface Mistake {
  message: string;
  /** An offset into the code. */
  at: number;
}

export function parses(code: string): boolean {
  try {
    // The engine is far quicker, but a page's policy may forbid asking it.
    new Function(code);
    return true;
  } catch (error) {
    return !(error instanceof SyntaxError) && mistakeIn(code).at < 0;
  }
}

export function mistakeIn(code: string): Mistake {
  try {
    parse(code, { ecmaVersion: 'latest' });
    return { message: '', at: -1 };
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number };
    return { message: message.replace(/ \(\d+:\d+\)$/, ''), at: pos };
  }
}
