import { element } from '../../../browser/dom';
import type { Source } from '../sound/source';

/** Fills `box` with a button that calls `load`. Fetching unasked would tell a server who is reading. */
export function askToLoad(box: HTMLElement, { name, server }: Source, load: () => void): void {
  const button = element(
    'button',
    { className: 'jp-HtmlScript-load', title: name },
    `Load audio from ${server}`
  );
  button.onclick = () => {
    if (button.ariaDisabled !== 'true') {
      Object.assign(button, { ariaDisabled: 'true', textContent: 'Loading…' });
      load();
    }
  };
  const text = 'This document is not trusted, so its audio was not fetched.';
  box.replaceChildren(
    element('div', { className: 'jp-HtmlScript-consent' }, element('span', {}, text), button)
  );
}
