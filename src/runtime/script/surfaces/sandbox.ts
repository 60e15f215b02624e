import { element } from '../../../browser/dom';
import { connect } from '../../../browser/rpc';
import { onAbort } from '../../../browser/signal';
import { NOWHERE, type Guest } from '../../guest/protocol';
import { createFrame, insert, laidOut, shielded, type Surface } from './surface';

/** The base URL that a sandbox inherits. */
const NO_BASE = `https:${NOWHERE}`;
/** Firefox gives a `srcdoc` frame the page's URL even so. Its sandboxes are blobs, which inherit none. */
let needsBlob = false;

export function startSandbox(surface: Surface): void {
  const { container, code, trusted, parent, start, signal } = surface;
  const frame = createFrame(surface.title);
  frame.sandbox.add('allow-scripts', 'allow-forms');
  if (trusted) {
    frame.sandbox.add('allow-downloads', 'allow-modals', 'allow-pointer-lock', 'allow-popups');
    frame.sandbox.add('allow-popups-to-escape-sandbox');
  } else {
    frame.allow = '';
  }
  frame.referrerPolicy = 'no-referrer';
  // A page that the frame is sent to does not know this, and gets no port.
  const password = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const html = `<!doctype html><script data-sandbox="${password}">${shielded(code).join('')}</script>`;
  const setSource = () => {
    if (!needsBlob) {
      frame.srcdoc = html;
    } else if (!frame.src) {
      frame.removeAttribute('srcdoc');
      frame.src = URL.createObjectURL(new Blob([html], { type: 'text/html;charset=utf-8' }));
      onAbort(signal, () => URL.revokeObjectURL(frame.src));
    }
  };
  let port: MessagePort | undefined;
  let isRetry = false;
  const greet = async ({ source, data, ports: [next] }: MessageEvent) => {
    if (source !== frame.contentWindow || data?.password !== password || !next) {
      return;
    }
    port?.close();
    port = next;
    const hasPageUrl = /^https?:/.test(data.base) && data.base !== NO_BASE && !frame.src;
    needsBlob ||= hasPageUrl && isRetry;
    isRetry = hasPageUrl;
    if (hasPageUrl) {
      // As after a move. None of the user's code is in it yet.
      frame.remove();
      setSource();
      withNoBase(() => container.replaceChildren(frame));
    } else if ((await laidOut(frame, surface)) && port === next) {
      start(connect<Guest>(port, parent), frame);
    }
  };
  addEventListener('message', greet, { signal });
  onAbort(signal, () => port?.close());
  setSource();
  withNoBase(() => insert(frame, surface));
}

/** A `srcdoc` frame keeps the base URL that the page has as it enters, and that may hold a token. */
function withNoBase(enter: () => void): void {
  const base = element('base', { href: NO_BASE });
  document.head.prepend(base);
  try {
    enter();
  } finally {
    base.remove();
  }
}
