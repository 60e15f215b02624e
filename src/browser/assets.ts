import { download } from './download';
import type { Drawings, Host } from './host';
import { Memo } from './memo';

export type AssetSource = Pick<Host, 'asset' | 'settings'> & { drawings?: Pick<Drawings, 'has'> };

const blobs = new Memo<Blob>();
const texts = new Memo<string>();

/** One of the project's own scripts. It is downloaded once a page. */
export function assetBlob(host: AssetSource, name: string): Promise<Blob> {
  return blobs.get(name, async () => {
    const asked = host.asset(name);
    // An `await` would hold the request until the host's own long task has ended.
    const asset = typeof asked === 'string' ? asked : await asked;
    if (typeof asset !== 'string') {
      return asset;
    }
    const timeout = host.settings().loadTimeout;
    return (await download(asset, { name, timeout, isOurs: true })).blob;
  });
}

/** The code of that script. */
export function assetText(host: AssetSource, name: string): Promise<string> {
  return texts.get(name, async () => (await assetBlob(host, name)).text());
}
