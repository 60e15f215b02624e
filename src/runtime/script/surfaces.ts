/** The three isolation modes. Each puts a node in the output and starts a guest for it. */

import { element } from '../../browser/dom';
import { FRAME_LIMIT, isRefused } from '../../browser/frame-limit';
import { OutputError } from '../../browser/problem';
import { connect } from '../../browser/rpc';
import type { Remote } from '../../browser/rpc';
import { onAbort } from '../../browser/signal';
import type { Isolation } from '../../format/payload';
import type { Guest, GuestScript, Parent } from '../guest/protocol';

export type AnyGuest = Guest | Remote<Guest>;

export interface Surface {
  container: HTMLElement;
  /** The text of guest.js. */
  code: string;
  title: string;
  trusted: boolean;
  parent: Parent;
  /** Called for each start: a frame starts again when it comes back into the page. */
  start(guest: AnyGuest, node: HTMLElement): void;
  signal: AbortSignal;
}

const PAGE = '<!doctype html><html><head><meta charset="utf-8"></head><body></body></html>';

export const surfaces: Record<Isolation, (surface: Surface) => void> = {
  frame({ container, code, title, parent, start, signal }) {
    const frame = createFrame(title);
    // An `about:blank` frame starts sooner than a `srcdoc` one, but needs its doctype written.
    const load = () => {
      const page = frame.contentDocument;
      if (page?.URL === 'about:blank' && !page.doctype) {
        page.write(PAGE);
        page.close();
        start(runGuestScript(page, code).createGuest(parent), frame);
      }
    };
    frame.addEventListener('load', load, { signal });
    insert(frame, container);
  },

  sandbox({ container, code, title, trusted, parent, start, signal }) {
    const frame = createFrame(title);
    frame.sandbox.add('allow-scripts', 'allow-forms');
    if (trusted) {
      frame.sandbox.add('allow-downloads', 'allow-modals', 'allow-pointer-lock', 'allow-popups');
      frame.sandbox.add('allow-popups-to-escape-sandbox');
    } else {
      frame.allow = '';
    }
    frame.referrerPolicy = 'no-referrer';
    frame.srcdoc = PAGE.replace('</head>', () => `<script data-sandbox>${code}</script></head>`);
    let port: MessagePort | undefined;
    const load = () => {
      port?.close();
      const channel = new MessageChannel();
      port = channel.port1;
      frame.contentWindow?.postMessage(null, '*', [channel.port2]);
      start(connect<Guest>(port, parent), frame);
    };
    frame.addEventListener('load', load, { signal });
    onAbort(signal, () => port?.close());
    insert(frame, container);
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

function insert(frame: HTMLIFrameElement, container: HTMLElement): void {
  container.replaceChildren(frame);
  if (isRefused(frame)) {
    frame.remove();
    throw new OutputError(FRAME_LIMIT.message, FRAME_LIMIT);
  }
}

function runGuestScript(page: Document, code: string): GuestScript {
  const script = page.createElement('script');
  script.text = code;
  return page.head.appendChild(script) as GuestScript;
}
