/** Keeps an output in its frame. */

import type { Setting } from '../stage';

export function keepFrame({ plan, signal }: Setting): void {
  addEventListener('click', followLink, { signal });
  addEventListener('submit', stay, { signal });
  if (
    (plan.page.whole || plan.reloads) &&
    /^https?:/.test(location.href) &&
    plan.page.base.startsWith(`${location.origin}/`)
  ) {
    // So that an address that is made from `location` is in the page's own folder, and a reload
    // does not load the notebook's page.
    history.replaceState(null, '', plan.page.base);
  }
  for (const name of ['pushState', 'replaceState'] as const) {
    const change = History.prototype[name];
    History.prototype[name] = function (state, title, url) {
      try {
        change.call(this, state, title, url);
      } catch (error) {
        if (
          url == null ||
          new URL(url, document.baseURI).origin !== new URL(plan.page.base).origin
        ) {
          throw error;
        }
        // Of an `about:` URL, only the fragment can be changed.
        change.call(this, state, title, here(new URL(url, document.baseURI).hash));
      }
    };
  }
}

/** A form with nowhere to go would load the notebook's page over the output. */
export function stay(event: Event): void {
  const { target: form, submitter } = event as SubmitEvent;
  const read = (name: string) =>
    submitter?.getAttribute(`form${name}`) ?? (form as Element).getAttribute(name) ?? '';
  if (/^\s*(#|$)/.test(read('action')) && read('method').toLowerCase() !== 'dialog') {
    event.preventDefault();
  }
}

/** A link moves within the output, or opens a new tab. */
function followLink(event: MouseEvent): void {
  const link = event
    .composedPath()
    .find((node): node is Element => node instanceof Element && node.matches(':any-link'));
  const href = (link?.getAttribute('href') ?? link?.getAttribute('xlink:href'))?.trim();
  if (event.defaultPrevented || !link || href === undefined) {
    return;
  }
  if (href.startsWith('#')) {
    event.preventDefault();
    if (href === '#') {
      // The browser would scroll the notebook to the output's top.
      history.replaceState(history.state, '', here(href));
    } else {
      location.replace(here(href));
    }
  } else if (!/^javascript:/i.test(href) && !link.matches('[target], [download]')) {
    link.setAttribute('target', '_blank');
  }
}

function here(hash: string): string {
  return location.href.split('#')[0] + hash;
}
