/** Runs in each script's frame, and passes on what the content has no use for: see frames.ts. */

import { wheelOf } from './wheel';

const send = (htmlscriptRelay: object) => parent.postMessage({ htmlscriptRelay }, '*');

function onWheel(event: WheelEvent): void {
  const isUsed = event
    .composedPath()
    .some(node => node instanceof Element && scrolls(node, event.deltaY));
  if (!event.defaultPrevented && !event.ctrlKey && !isUsed) {
    send({ wheel: wheelOf(event) });
  }
}

function scrolls(node: Element, delta: number): boolean {
  const room = delta < 0 ? node.scrollTop : node.scrollHeight - node.clientHeight - node.scrollTop;
  const { overflowY } = getComputedStyle(node);
  const isPage = node === document.scrollingElement && overflowY === 'visible';
  return room >= 1 && (isPage || overflowY === 'auto' || overflowY === 'scroll');
}

function onClick(event: MouseEvent): void {
  const link = event
    .composedPath()
    .find((node): node is Element => node instanceof Element && node.matches(':any-link'));
  const href = (link?.getAttribute('href') ?? link?.getAttribute('xlink:href'))?.trim() ?? '';
  const leaves = /^(?!#|javascript:)./i.test(href) && !link?.hasAttribute('download');
  if (leaves && !event.defaultPrevented) {
    event.preventDefault();
    send({ link: href });
  }
}

function listen(): void {
  addEventListener('wheel', onWheel, { passive: true });
  addEventListener('click', onClick);
}

// A guest for shadow roots runs in the web view itself, which is its own parent.
if (parent !== window) {
  // Opening the document drops every listener, but no observer.
  new MutationObserver(listen).observe(document, { childList: true });
  listen();
}
