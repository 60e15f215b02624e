import type { Host } from '../../browser/host';
import { LOCK_FILE, VENDOR_FOLDER } from '../../format/vendor-folder';
import { besidePage, pageHost } from '../page-host';
import { partBlob, partUrl } from './parts';

/** A path from the notebook, and the key of the part that holds that file. */
type Carried = Map<string, string>;

const LOCK = new RegExp(`^(\\.\\./)*${VENDOR_FOLDER}/${LOCK_FILE}$`);

export function createHost(node: HTMLElement, files: Carried, signal: AbortSignal): Host {
  return {
    ...pageHost(node, signal),
    asset: partBlob,
    async resolve(path) {
      const key = files.get(path);
      return key ? partUrl(key) : besidePage(path);
    },
    vendorFolder: async () =>
      [...files.keys()].find(path => LOCK.test(path))?.slice(0, -`/${LOCK_FILE}`.length)
  };
}
