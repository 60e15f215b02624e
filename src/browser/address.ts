import { asWritten } from '../format/npm';
import { pathOf } from '../format/path';

/** Where a file is: at a URL or an `npm:` address, or at an unescaped path from the notebook. */
export type Address = { url: string } | { path: string };

const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/)/i;

/** What `reference` names when it stands in the file at `from`, or in the notebook. */
export function addressOf(reference: string, from: Address = { path: '' }): Address {
  if ('url' in from) {
    return { url: new URL(reference, from.url).href };
  }
  if (ABSOLUTE.test(reference)) {
    // Against the page, `http:` would be the page's own URL, which a sandbox must not learn.
    return { url: new URL(reference, reference[0] === '/' ? document.baseURI : undefined).href };
  }
  return { path: pathOf(reference, from.path) };
}

/** An address as messages show it. */
export function nameOf(address: Address): string {
  if ('path' in address) {
    return address.path;
  }
  const { url } = address;
  if (url.startsWith('npm:')) {
    return asWritten(url);
  }
  return url.startsWith('data:') ? `${url.slice(0, 40)}…` : url;
}

/** `url` with its longest prefix in `mirrors` replaced. */
export function mirrored(url: string, mirrors: Record<string, string>): string {
  const [prefix] = Object.keys(mirrors)
    .filter(prefix => url.startsWith(prefix))
    .sort((a, b) => b.length - a.length);
  return prefix === undefined ? url : mirrors[prefix] + url.slice(prefix.length);
}

/** A path as a URL has it. */
export function escaped(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
