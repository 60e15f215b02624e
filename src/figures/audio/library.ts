import { assetBlob } from '../../browser/assets';
import { element } from '../../browser/dom';
import { unreachable } from '../../browser/download';
import type { Host } from '../../browser/host';
import { Memo } from '../../browser/memo';
import type { Library } from './audio.asset';

export type { Library };

const ASSET = 'audio.js';
const loaded = new Memo<Library>();

/** The parts of wavesurfer.js that the player uses. They are loaded once a page. */
export function loadLibrary(host: Host): Promise<Library> {
  return loaded.get(ASSET, async () => {
    const src = URL.createObjectURL(await assetBlob(host, ASSET));
    const script = element('script', { src });
    try {
      return await new Promise<Library>((resolve, reject) => {
        script.addEventListener('library', event => resolve((event as CustomEvent).detail));
        script.onload = script.onerror = () => reject(unreachable(ASSET));
        document.head.append(script);
      });
    } finally {
      script.remove();
      URL.revokeObjectURL(src);
    }
  });
}
