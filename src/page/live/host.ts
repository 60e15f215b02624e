import type { Host } from '../../browser/host';
import { besidePage, pageHost } from '../page-host';
import { partBlob, partUrl } from './parts';

/** A path from the notebook, and the key of the part that holds that file. */
type Carried = Map<string, string>;

export function createHost(node: HTMLElement, files: Carried, signal: AbortSignal): Host {
  return {
    ...pageHost(node, signal),
    asset: partBlob,
    async resolve(path) {
      const key = files.get(path);
      return key ? partUrl(key) : besidePage(path);
    }
  };
}
