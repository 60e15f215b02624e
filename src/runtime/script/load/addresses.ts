/** The addresses of pictures, sounds, fonts and other files whose content we leave alone. */

import type { Answer, Part } from '../../guest/protocol';
import { isSelfContained } from '../../guest/requests/uses';
import { edited, type Edit, type Loading } from './loading';

/** A URL in a `srcset`, and then its descriptors. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:,+|\s[^,]*)?/g;

/**
 * With a `label`, an address that has no fragment gets that one. Code that takes the address apart,
 * as Leaflet does to find its icons, and selectors such as `[src$=".png"]` then still work.
 */
export async function loadFile(
  reference: string,
  from: string,
  { files, inShadow }: Loading,
  { plain = false, label = '' }
): Promise<Answer> {
  if (isSelfContained(reference)) {
    return undefined;
  }
  const address = await files.addressOf(reference, from);
  const file = await files.forGuest(address);
  const { href, hash } = new URL(reference, from);
  const withoutQuery = (url: string) => url.replace(/[?#].*/s, '');
  const lacksOnlyToken =
    'path' in address &&
    typeof file === 'string' &&
    withoutQuery(file) === files.folder.urlOf(address);
  if (!inShadow && (file === href || (plain && lacksOnlyToken))) {
    return undefined;
  }
  const place = typeof file === 'string' ? file.split('#')[0]! : file;
  return [place, hash || (label && `#${label}`)];
}

export async function loadSrcset(
  srcset: string,
  load: (reference: string) => Promise<Answer>
): Promise<Answer> {
  const edits = await Promise.all(
    [...srcset.matchAll(CANDIDATE)].map(async ({ 1: url = '', index }): Promise<Edit<Part>[]> => {
      const parts = await load(url);
      return parts ? [[index, index + url.length, ...parts]] : [];
    })
  );
  return edits.some(edit => edit.length > 0) ? edited(srcset, edits.flat()) : undefined;
}
