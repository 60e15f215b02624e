/** Shows what a kernel's handlers print, under their output. */

import { element } from '../../browser/dom';
import type { Printed } from '../../browser/kernel';

/** A handler that prints on every move of a slider must not fill the page. */
const MOST_PIECES = 500;
const LONGEST_PIECE = 20_000;
// eslint-disable-next-line no-control-regex -- a terminal's colours start with this character
const COLOURS = /\u001b\[[\d;]*[a-z]/gi;

export function showPrinted(output: HTMLElement, printed: Printed): void {
  const shown = output.querySelector(':scope > .jp-HtmlScript-printed');
  if (printed === 'clear') {
    shown?.remove();
    return;
  }
  const fields = { className: 'jp-HtmlScript-printed', role: 'log', tabIndex: 0 };
  const log = shown ?? output.appendChild(element('div', fields));
  if ('png' in printed) {
    const onload = () => (log.scrollTop = log.scrollHeight);
    const src = `data:image/png;base64,${printed.png}`;
    log.append(element('img', { src, alt: 'Picture from the kernel', onload }));
  } else {
    const text = printed.text.replace(COLOURS, '');
    const end = text.length > LONGEST_PIECE ? `…${text.slice(-LONGEST_PIECE)}` : text;
    log.append(element('span', { className: printed.isError ? 'jp-mod-error' : '' }, end));
  }
  if (log.childElementCount > MOST_PIECES) {
    log.firstElementChild?.remove();
  }
  log.scrollTop = log.scrollHeight;
}
