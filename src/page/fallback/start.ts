/**
 * The small runtime that an output carries for front ends without the extension. One script
 * plays two parts: in the page it defines an element that opens a frame, and in that frame it draws.
 */

import { element } from '../../browser/dom';
import { FRAME_LIMIT, isRefused } from '../../browser/frame-limit';
import type { ThemeName } from '../../browser/host';
import { onPageTheme, pageTheme } from '../page-theme';
import { lengthOf } from './content';
import type { Content, Guest } from './content';

/** The function that the build wraps around this whole script. */
declare const htmlscriptFallback: () => void;

type Draw = (guest: Guest) => Promise<unknown>;
type Message = { height?: number; error?: string; ready?: boolean };

export function start(kind: string, draw: Draw): void {
  const { content, theme } = document.currentScript?.dataset ?? {};
  const name = `htmlscript-${kind}`;
  if (content) {
    addEventListener('load', () => run(draw, JSON.parse(content), theme as ThemeName), {
      once: true
    });
  } else if (!customElements.get(name)) {
    customElements.define(name, FallbackOutput);
  }
}

class FallbackOutput extends HTMLElement {
  #closer?: AbortController;

  connectedCallback(): void {
    const { signal } = (this.#closer = new AbortController());
    const content = this.getAttribute('content') ?? '';
    const { figure, isolation, alt }: Content['payload'] = JSON.parse(content).payload;
    const script = element('script', { text: `(${htmlscriptFallback})()` });
    Object.assign(script.dataset, { content, theme: pageTheme(this) });
    const frame = element('iframe', {
      title: alt ?? figure?.kind ?? 'Script output',
      allow: 'autoplay; fullscreen',
      srcdoc: `<!doctype html><body>${script.outerHTML}`
    });
    frame.style.cssText = 'display:block;width:100%;height:40px;border:0;color-scheme:light';
    if (figure || isolation === 'sandbox') {
      frame.setAttribute('sandbox', 'allow-scripts allow-forms allow-downloads');
    }
    this.className = 'jp-HtmlScript';
    this.style.display = 'block';
    this.dataset.state = 'pending';
    this.replaceChildren(frame);
    if (isRefused(frame)) {
      this.#hear(frame, { height: 0, error: FRAME_LIMIT.message });
      return;
    }
    this.parentElement?.querySelector('.jp-HtmlScript-still')?.remove();
    onPageTheme(
      this,
      () => frame.contentWindow?.postMessage({ theme: pageTheme(this) }, '*'),
      signal
    );
    addEventListener(
      'message',
      ({ source, data }) => source === frame.contentWindow && this.#hear(frame, data),
      { signal }
    );
  }

  disconnectedCallback(): void {
    this.#closer?.abort();
  }

  #hear(frame: HTMLElement, { height, error, ready }: Message): void {
    if (height !== undefined) {
      frame.style.height = `${height}px`;
    }
    if (this.dataset.state !== 'error' && (error || ready)) {
      this.dataset.state = error ? 'error' : 'ready';
      if (error) {
        const notice = element('pre', { role: 'alert' }, String(error));
        notice.style.cssText = 'padding:8px;color:#212121;background:#fdd;white-space:pre-wrap';
        this.append(notice);
      }
    }
  }
}

function run(draw: Draw, content: Content, theme: ThemeName): void {
  const { body } = document;
  const tell = (message: Message) => parent.postMessage(message, '*');
  const fail = (error: unknown) => tell({ error: String((error as Error)?.message ?? error) });
  const root = element('div');
  root.style.cssText = 'display:flow-root;position:relative';
  root.style.width = lengthOf(content.payload.width);
  const base =
    'html{overflow-y:hidden}body{display:flow-root;margin:0;font:14px system-ui,sans-serif}';
  document.head.append(element('style', {}, base));
  body.replaceChildren(root);

  const measure = () => {
    const scrollbar = innerHeight - document.documentElement.clientHeight;
    // A hidden frame has no size, and keeps the height that it had.
    void (body.offsetWidth && tell({ height: body.scrollHeight + scrollbar }));
  };
  new ResizeObserver(measure).observe(body);
  addEventListener('error', event => event.error && fail(event.error));
  addEventListener('unhandledrejection', event => fail(event.reason));
  draw({ ...content, root, theme })
    .then(() => tell({ ready: true }), fail)
    .then(measure);
}
