import { download } from './download';
import type { Host } from './host';
import { Memo } from './memo';

const texts = new Memo<string>();

/** The code of one of the project's own scripts. It is downloaded once a page. */
export function assetText(host: Host, name: string): Promise<string> {
  return texts.get(name, async () => {
    const asset = await host.asset(name);
    if (typeof asset !== 'string') {
      return asset.text();
    }
    const { blob } = await download(asset, { name, timeout: host.settings().loadTimeout });
    return blob.text();
  });
}
