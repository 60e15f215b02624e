/**
 * The runtime that an output carries for front ends without the extension.
 * scripts/build/fallback builds it once for each kind of output.
 */

import { element } from '../../browser/dom';
import { MIME_TYPE } from '../../format/payload';
import { Output } from '../../runtime/output';
import { outputStyle } from '../page-host';
import { addSupply, type Supply } from './assets';
import { createHost } from './host';

/** The element's name, which differs for each build: a notebook may hold outputs of several. */
declare const TAG: string;

/** What an emitter writes in the `content` attribute. */
interface Content extends Supply {
  payload: { onReady?: string; utilityFunctions?: object; scripts?: unknown[] };
  files: Record<string, string>;
}

const VIEW = `${TAG}-view`;

/** Runs an output for as long as it is in the page. */
class View extends HTMLElement {
  #content!: Content;
  #output?: Output;

  show(content: Content): void {
    const hasNewFiles = JSON.stringify(content.files) !== JSON.stringify(this.#content?.files);
    this.#content = content;
    if (hasNewFiles) {
      this.disconnectedCallback();
    }
    this.connectedCallback();
  }

  connectedCallback(): void {
    if (this.isConnected && this.#content) {
      addSupply(this.#content);
      this.#output ??= new Output(this, closed => createHost(this, this.#content.files, closed));
      this.#output.show({ data: { [MIME_TYPE]: this.#content.payload }, metadata: {} }, true);
    }
  }

  disconnectedCallback(): void {
    this.#output?.dispose();
    this.#output = undefined;
  }
}

/** What an emitter writes. A display update puts another in its place. */
class Holder extends HTMLElement {
  #container?: HTMLElement;

  connectedCallback(): void {
    const content: Content = JSON.parse(this.getAttribute('content') ?? '');
    const form = this.parentElement;
    form?.querySelector('.jp-HtmlScript-still')?.remove();
    const container = form?.parentElement;
    const isAlone = container?.localName === 'div' && container.childElementCount === 1;
    const shelter = isAlone && mayTakeUpdates(content) && shelterIn(container);
    this.#container = shelter ? container : undefined;
    const place = shelter || this;
    if (!place.querySelector(VIEW)) {
      place.prepend(outputStyle(VIEW), document.createElement(VIEW));
    }
    const view = place.querySelector<View>(VIEW)!;
    holders.set(view, this);
    view.show(content);
  }

  disconnectedCallback(): void {
    const view = this.#container?.shadowRoot?.querySelector<View>(VIEW);
    // By then, an update has brought the next holder.
    setTimeout(() => {
      if (view?.isConnected && !holders.get(view)?.isConnected) {
        view.previousElementSibling?.remove();
        view.remove();
      }
    });
  }
}

const holders = new WeakMap<View, Holder>();

/** `onReady` may hand its context to a script. */
function mayTakeUpdates({ payload: { onReady, utilityFunctions, scripts } }: Content): boolean {
  return !!scripts?.length || /onUpdate/.test(JSON.stringify([onReady, utilityFunctions]));
}

/**
 * A frame ends when it leaves the page. An update empties the front end's own element, but leaves
 * its shadow root alone.
 */
function shelterIn(container: HTMLElement): ShadowRoot | false {
  if (!container.shadowRoot) {
    const slot = element('slot', { className: 'jp-HtmlScript-slot' });
    container.attachShadow({ mode: 'open' }).append(slot);
  }
  return !!container.shadowRoot?.querySelector('.jp-HtmlScript-slot') && container.shadowRoot;
}

customElements.define(VIEW, View);
customElements.define(TAG, Holder);
