/**
 * Makes the browser's parser, or its `load` event, wait for the page's answer. Neither can be told
 * to, but both wait for a file that is loading, so they are given one tiny file after another.
 */

import { addHooks } from '../code/modules';
import { HOOKS } from '../protocol';

const write = Document.prototype.write.bind(document);
const waiting = new Map<string, () => string | undefined>();

/** A new one each time: a `data:` URL or a known file loads at once, and lets nothing else happen. */
function tinyFile(text: string): string {
  return URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
}

/** A tag at which the parser stops until `next` gives text, which then takes the tag's place. */
export function gate(next: () => string | undefined): string {
  addHooks({ pass });
  const url = tinyFile(`${HOOKS}.pass()`);
  waiting.set(url, next);
  return `<script src="${url}"></script>`;
}

function pass(): void {
  const script = document.currentScript as HTMLScriptElement;
  const next = waiting.get(script.src)!;
  waiting.delete(script.src);
  URL.revokeObjectURL(script.src);
  script.remove();
  write(next() ?? gate(next));
}

let holds = 0;
let isHolding = false;

/** Keeps `load` from firing until `answered` has settled, as a real request would. */
export function holdLoad(answered: Promise<unknown>): void {
  const release = () => holds--;
  answered.then(release, release);
  holds++;
  if (!isHolding) {
    hold();
  }
}

function hold(): void {
  isHolding = holds > 0 && document.readyState !== 'complete';
  if (isHolding) {
    const src = tinyFile('');
    Object.assign(new Image(), { src, onerror: () => (URL.revokeObjectURL(src), hold()) });
  }
}
