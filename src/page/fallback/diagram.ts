import { pause } from '../../browser/wait';
import { heightOf } from './content';
import type { Guest } from './content';
import { loadLibrary } from './library';
import { start } from './start';

type Draw = (source: string, options: Record<string, unknown>, root: HTMLElement) => unknown;

/** Starts a kind of figure whose `draw` puts an SVG in `root`. It is on white in every theme. */
export function startDiagram(kind: string, draw: Draw): void {
  start(kind, async (guest: Guest) => {
    const { root, payload } = guest;
    const { source = '', options = {} } = payload.figure ?? {};
    await loadLibrary(guest, kind);
    // Text cannot be measured in a hidden frame.
    while (!root.offsetWidth) {
      await pause(200);
    }
    await draw(typeof source === 'string' ? source : JSON.stringify(source), options, root);
    const svg = root.querySelector('svg');
    if (!svg) {
      throw new Error('The diagram came out empty.');
    }
    const width = svg.viewBox.baseVal.width || svg.width.baseVal.value;
    svg.style.cssText = `display:block;width:${width}px;max-width:100%;height:auto;background:#fff`;
    svg.style.maxHeight = heightOf(guest);
  });
}
