/** Stands in for format/syntax.ts, whose parser is as large as the whole runtime. */

import { element } from '../../browser/dom';
import type { Mistake } from '../../format/syntax';

export function parses(code: string): boolean {
  try {
    new Function(code);
    return true;
  } catch {
    return false;
  }
}

/** Only a script tag says where. It is in a frame, so that the page hears of no error. */
export function mistakeIn(code: string): Mistake {
  const frame = document.body.appendChild(element('iframe', { hidden: true }));
  const mistake = { message: 'Invalid code', at: 0 };
  frame.contentWindow?.addEventListener('error', event => {
    event.preventDefault();
    mistake.message = event.error.message.replace(/^Failed to execute .*?: /, '');
    mistake.at = code.split('\n', event.lineno - 1).join('\n').length + event.colno;
    mistake.at -= Number(event.lineno === 1);
  });
  frame.contentDocument?.head.append(element('script', { text: code }));
  frame.remove();
  return mistake;
}
