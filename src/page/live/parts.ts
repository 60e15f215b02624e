/** The libraries and files that a page carries: each once, however many outputs use it. */

import { Memo } from '../../browser/memo';

interface Packed {
  type: string;
  /** Gzipped, in base64. */
  content: string;
}

const packed = new Map<string, Packed>();
const arrivals = new EventTarget();
const blobs = new Memo<Blob>();
const urls = new Memo<string>();

/** `<htmlscript-part key type content>`. What it holds outlives it, as its cell may be removed. */
export class Part extends HTMLElement {
  connectedCallback(): void {
    const [key, type, content] = ['key', 'type', 'content'].map(
      name => this.getAttribute(name) ?? ''
    ) as [string, string, string];
    packed.set(key, { type, content });
    arrivals.dispatchEvent(new Event(key));
  }
}

/** Waits until the part is in the page, which may still be loading. */
export function partBlob(key: string): Promise<Blob> {
  return blobs.get(key, async () => {
    if (!packed.has(key)) {
      await new Promise(resolve => arrivals.addEventListener(key, resolve, { once: true }));
    }
    return unpack(packed.get(key)!);
  });
}

export function partUrl(key: string): Promise<string> {
  return urls.get(key, async () => URL.createObjectURL(await partBlob(key)));
}

async function unpack({ type, content }: Packed): Promise<Blob> {
  const gzipped = await (await fetch(`data:;base64,${content}`)).blob();
  const stream = gzipped.stream().pipeThrough(new DecompressionStream('gzip'));
  return new Blob([await new Response(stream).blob()], { type });
}
