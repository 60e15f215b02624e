/** `npm:` addresses that nothing vendored answers. */

import { OutputError } from '../../browser/problem';
import { cdnUrl, malformed, packageAt } from '../../format/npm';
import type { TextFile } from './files';

export function onCdn(address: string): string {
  const named = packageAt(address);
  if (!named) {
    throw new OutputError(malformed(address));
  }
  return cdnUrl(named);
}

/** A package's own address is its script, which as a stylesheet would do nothing, in silence. */
export function checkStylesheet({ name, type = '' }: TextFile): void {
  if (type.includes('javascript')) {
    throw new OutputError(`${name} is a script, and no stylesheet.`, {
      hint: 'Name the file, as in npm:leaflet@1/dist/leaflet.css.'
    });
  }
}
