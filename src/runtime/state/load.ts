import { element } from '../../browser/dom';
import type { StateLibrary } from './state.asset';

/** All code for state and calls, for the page and for a guest. Only an output that has them loads it. */
export const STATE_ASSET = 'state.js';

let library: StateLibrary | undefined;

/** Runs the text of that asset in this window, once. */
export function stateLibrary(code: string): StateLibrary {
  if (!library) {
    const script = document.head.appendChild(element('script', { text: code }));
    script.remove();
    library = Reflect.get(script, 'library') as StateLibrary;
  }
  return library;
}
