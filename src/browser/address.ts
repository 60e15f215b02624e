/** Where a file is: at an absolute URL, or at an unescaped path relative to the notebook. */
export type Address = { url: string } | { path: string };

const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/)/i;

/** What `reference` names when it stands in the file at `from`, or in the notebook. */
export function addressOf(reference: string, from: Address = { path: '' }): Address {
  if ('url' in from) {
    return { url: new URL(reference, from.url).href };
  }
  if (ABSOLUTE.test(reference)) {
    return { url: new URL(reference, document.baseURI).href };
  }
  const segments = from.path.split('/').slice(0, -1);
  for (const segment of unescape(reference.replace(/[?#].*/s, '')).split(/[/\\]/)) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') {
      segments.pop();
    } else if (segment !== '.' && segment !== '') {
      segments.push(segment);
    }
  }
  return { path: segments.join('/') };
}

/** An address as messages show it. */
export function nameOf(address: Address): string {
  if ('path' in address) {
    return address.path;
  }
  return address.url.startsWith('data:') ? `${address.url.slice(0, 40)}…` : address.url;
}

/** `url` with its longest prefix in `mirrors` replaced. */
export function mirrored(url: string, mirrors: Record<string, string>): string {
  const [prefix] = Object.keys(mirrors)
    .filter(prefix => url.startsWith(prefix))
    .sort((a, b) => b.length - a.length);
  return prefix === undefined ? url : mirrors[prefix] + url.slice(prefix.length);
}

function unescape(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A name such as "100%.js".
    return path;
  }
}

/** Whether a module specifier names a file to download, rather than a package or a blob. */
export function isAddress(specifier: string): boolean {
  return /^(\.{0,2}\/|https?:)/i.test(specifier);
}
