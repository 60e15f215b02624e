/**
 * Makes the browser's parser, or its `load` event, wait for the page's answer. Neither can be told
 * to, but both wait for a file that is loading, so they are given one tiny file after another.
 */

import { addHooks } from '../code/modules';
import { HOOKS } from '../protocol';

const write = Document.prototype.write.bind(document);
const waiting = new Map<number, () => string | undefined>();
let gates = 0;

/** A tag at which the parser stops until `next` gives text, which then takes the tag's place. */
export function gate(next: () => string | undefined): string {
  addHooks({ pass });
  waiting.set(++gates, next);
  return `<script src="data:text/javascript,${HOOKS}.pass(${gates})"></script>`;
}

function pass(id: number): void {
  const next = waiting.get(id)!;
  waiting.delete(id);
  document.currentScript?.remove();
  write(next() ?? gate(next));
}

let holds = 0;

/** Keeps `load` from firing until `answered` has settled, as a real request would. */
export function holdLoad(answered: Promise<unknown>): void {
  const again = () => {
    if (holds > 0 && document.readyState !== 'complete') {
      Object.assign(new Image(), { onerror: again, src: `data:,${++gates}` });
    }
  };
  const release = () => holds--;
  answered.then(release, release);
  if (holds++ === 0) {
    again();
  }
}
