/** The three isolation modes. Each puts a node in the output and starts a guest for it. */

import { element } from '../../browser/dom';
import { FRAME_LIMIT, isRefused } from '../../browser/frame-limit';
import { OutputError } from '../../browser/problem';
import { turn } from '../../browser/queue';
import { connect, type Remote } from '../../browser/rpc';
import { onAbort } from '../../browser/signal';
import { nextTask } from '../../browser/wait';
import type { Isolation } from '../../format/payload';
import { NOWHERE, WINDOW_HEIGHT } from '../guest/protocol';
import type { Guest, GuestScript, Parent } from '../guest/protocol';

export type AnyGuest = Guest | Remote<Guest>;

export interface Surface {
  container: HTMLElement;
  /** The text of guest.js. */
  code: string;
  title: string;
  /** Of a frame's window, as CSS lengths. */
  size: { width?: string; height?: string };
  /** Whether its code may reload it. */
  reloads: boolean;
  trusted: boolean;
  parent: Parent;
  /** Called for each start: a frame starts again when it comes back into the page. */
  start(guest: AnyGuest, node: HTMLElement): void;
  signal: AbortSignal;
}

/** Pixels that an output takes until its content is known. */
const FIRST_HEIGHT = 200;
const GLOBALS =
  'URL,Blob,Image,Element,Event,Request,Response,Map,Set,Promise,history,performance,' +
  'setTimeout,clearTimeout,addEventListener,removeEventListener,getComputedStyle';
/** A page that leaves its frame more often than this, in milliseconds, always will. */
const RESTLESS = { times: 3, within: 5000 };
/** The base URL that a sandbox inherits. */
const NO_BASE = `https:${NOWHERE}`;
/** Firefox gives a `srcdoc` frame the page's URL even so. Its sandboxes are blobs, which inherit none. */
let needsBlob = false;

export const surfaces: Record<Isolation, (surface: Surface) => void> = {
  frame(surface) {
    const { code, parent, start, signal } = surface;
    const frame = createFrame(surface.title);
    const pages = new WeakSet<Document>();
    const left: number[] = [];
    let isInserted = false;
    // An `about:blank` frame starts sooner than a `srcdoc` one.
    const load = async () => {
      const page = frame.contentDocument;
      if (page && page.URL === 'about:blank' && !pages.has(page)) {
        pages.add(page);
        // A document that is opened during this event gets no `load` of its own.
        await (isInserted && nextTask());
        if ((await laidOut(frame, surface)) && frame.contentDocument === page) {
          start(runGuestScript(page, code).createGuest(parent), frame);
        }
      } else if (!pages.has(page!) && surface.reloads) {
        left.unshift(performance.now());
        left.length = Math.min(left.length, RESTLESS.times + 1);
        // A reload fetches the frame's URL, which is not where its content came from.
        if (left[0]! - (left[RESTLESS.times] ?? -Infinity) > RESTLESS.within) {
          insert(frame, surface);
        }
      }
    };
    frame.addEventListener('load', load, { signal });
    insert(frame, surface);
    isInserted = true;
  },

  sandbox(surface) {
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
  },

  shadow({ container, code, parent, start }) {
    const node = element('div');
    container.replaceChildren(node);
    pageGuest ??= runGuestScript(document, code);
    start(pageGuest.createGuest(parent, node.attachShadow({ mode: 'open' })), node);
  }
};

let pageGuest: GuestScript | undefined;

function createFrame(title: string): HTMLIFrameElement {
  const allow = 'autoplay; clipboard-write; fullscreen';
  return element('iframe', { className: 'jp-HtmlScript-frame', title, allow });
}

/** Gives a frame its first size, and waits until it has a width. False if the output has ended. */
async function laidOut(frame: HTMLIFrameElement, surface: Surface) {
  const { signal } = surface;
  setFirstSize(frame, surface);
  // Where the browser skips what is off screen, this is also what gives the frame's window a size.
  if (frame.offsetWidth === 0) {
    await turn(frame, signal).catch(() => undefined);
  }
  return !signal.aborted;
}

function setFirstSize(frame: HTMLIFrameElement, { container, size }: Surface): void {
  frame.style.maxWidth = size.width ?? '';
  frame.style.height = size.height ?? `${WINDOW_HEIGHT}px`;
  container.style.height = size.height ?? `${FIRST_HEIGHT}px`;
  container.classList.add('jp-mod-framed');
}

function insert(frame: HTMLIFrameElement, surface: Surface): void {
  setFirstSize(frame, surface);
  surface.container.replaceChildren(frame);
  if (isRefused(frame)) {
    frame.remove();
    surface.container.style.height = '';
    throw new OutputError(FRAME_LIMIT.message, FRAME_LIMIT);
  }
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

/** A page's own `const URL` or `class Image` would otherwise hide the global from the guest too. */
function shielded(code: string): string[] {
  return [`{const {${GLOBALS}} = window;`, code, '\n}'];
}

function runGuestScript(page: Document, code: string): GuestScript {
  return page.head.appendChild(element('script', {}, ...shielded(code))) as GuestScript;
}
