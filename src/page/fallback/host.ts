import type { Host } from '../../browser/host';
import { Memo } from '../../browser/memo';
import { onAbort } from '../../browser/signal';
import { besidePage, pageHost } from '../page-host';
import { asset } from './assets';

/** Where a browser does not tell the type from the content. */
const TYPES: [RegExp, string][] = [
  [/\.svg$/i, 'image/svg+xml'],
  [/\.(png|jpe?g|gif|webp|avif)$/i, 'image/png'],
  [/\.html?$/i, 'text/html'],
  [/\.wasm$/i, 'application/wasm']
];

/** `files` are those that the output carries, in base64, by their path from the notebook. */
export function createHost(
  node: HTMLElement,
  files: Record<string, string>,
  signal: AbortSignal
): Host {
  const urls = new Memo<string>();
  async function urlOf(path: string): Promise<string> {
    const type = TYPES.find(([ending]) => ending.test(path))?.[1] ?? 'application/octet-stream';
    const bytes = Uint8Array.from(atob(files[path]!), character => character.charCodeAt(0));
    const url = URL.createObjectURL(new Blob([bytes], { type }));
    onAbort(signal, () => URL.revokeObjectURL(url));
    return url;
  }
  return {
    ...pageHost(node, signal),
    asset,
    resolve: async path =>
      Object.hasOwn(files, path) ? urls.get(path, () => urlOf(path)) : besidePage(path)
  };
}
