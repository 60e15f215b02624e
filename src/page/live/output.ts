import { MIME_TYPE } from '../../format/payload';
import type { Bundle } from '../../format/picture';
import { Output } from '../../runtime/output';
import { createHost } from './host';

/** What htmlscript/publish/pages/live.py writes in the `content` attribute. */
interface Content {
  payload: unknown;
  /** A path from the notebook, and the key of the part that holds that file. */
  files: Record<string, string>;
}

const PNG_PREFIX = 'data:image/png;base64,';

/** `<htmlscript-output content>`. It takes the place of the still that stands before it. */
export class LiveOutput extends HTMLElement {
  #picture?: Bundle;
  #output?: Output;

  connectedCallback(): void {
    const { payload, files }: Content = JSON.parse(this.getAttribute('content') ?? '');
    const { data, metadata } = (this.#picture ??= takeStill(this));
    const carried = new Map(Object.entries(files));
    this.#output = new Output(this, closed => createHost(this, carried, closed));
    this.#output.show({ data: { ...data, [MIME_TYPE]: payload }, metadata }, true);
  }

  disconnectedCallback(): void {
    this.#output?.dispose();
  }
}

function takeStill(node: HTMLElement): Bundle {
  const still = node.parentElement?.querySelector('.jp-HtmlScript-still');
  still?.remove();
  if (!(still instanceof HTMLImageElement) || !still.src.startsWith(PNG_PREFIX)) {
    return { data: {}, metadata: {} };
  }
  const [width, height] = ['width', 'height'].map(name => Number(still.getAttribute(name)));
  return {
    data: { 'image/png': still.src.slice(PNG_PREFIX.length) },
    metadata: { 'image/png': { width, height } }
  };
}
