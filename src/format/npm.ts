/** Addresses of npm packages: `npm:` names, and the URLs of the CDNs that serve the registry. */

import { unescaped } from './path';

export interface PackageAddress {
  name: string;
  /** A version, a range or a tag. */
  range: string;
  /** A path or a subpath export. It is empty for the package itself, and a folder ends in a slash. */
  file: string;
  /** A module that is built from the package, and not a file as it was published. */
  built: boolean;
}

export const CDN = 'https://cdn.jsdelivr.net/npm/';
const AS_MODULE = '/+esm';

/** Each place that serves packages, and whether it builds modules unasked. */
const SERVERS: [prefix: string, builds: boolean][] = [
  ['npm:', false],
  [CDN, false],
  ['https://unpkg.com/', false],
  ['https://esm.run/', true],
  ['https://esm.sh/', true]
];
export const PACKAGE_PREFIXES = SERVERS.map(([prefix]) => prefix);

/** With these options, esm.sh serves something other than the package's module. */
export const REMAKES = /[?&](alias|css|worker)\b/;

const PARTS = /^((?:@[^/@]+\/)?[^/@]+)(?:@([^/]*))?(?:\/(.*))?$/s;
const NAME = /^(@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*$/i;
/** npm would take much else for a file, a folder or a repository. */
const RANGE = /^(?!.*\.(tgz|tar|gz)$)[\w^~<>=*][\w.^~<>=|*+ -]*$/i;
const NOT_CODE = /\.(css|json|wasm|svg|png|jpe?g|gif|webp|woff2?|[ot]tf|eot|[ct]sv|txt|html)$/i;

export function isPackageName(text: string): boolean {
  return NAME.test(text) && text.length <= 214;
}

/** What an address names in the registry. Nothing for any other address, or one that is malformed. */
export function packageAt(address: string): PackageAddress | undefined {
  const secure = address.trim().replace(/^(http:)?\/\//, 'https://');
  const [prefix, builds] = SERVERS.find(([prefix]) => secure.startsWith(prefix)) ?? [];
  if (prefix === undefined) {
    return undefined;
  }
  const [, escaped = '', query = ''] = /^([^?#]*)(\?[^#]*)?/.exec(secure.slice(prefix.length))!;
  let path = unescaped(escaped);
  if (builds) {
    if (/^(gh|jsr|pr|node)\//.test(path) || REMAKES.test(path + query)) {
      return undefined;
    }
    // esm.sh's build number, its mark for no dependencies, and options in front of a folder.
    path = path.replace(/^(v\d+\/|stable\/)?\*?/, '').replace(/&[^/]*/, '');
  }
  const isMarked = path.endsWith(AS_MODULE);
  const [, name = '', range, file = ''] =
    PARTS.exec(isMarked ? path.slice(0, -AS_MODULE.length) : path) ?? [];
  const steps = file.replace(/\/$/, '').split('/');
  const isInside = file === '' || steps.every(step => !/^[. ]*$|[\\:\p{Cc}]/u.test(step));
  if (!isPackageName(name) || !RANGE.test(range ?? 'latest') || !isInside) {
    return undefined;
  }
  const isCode = !NOT_CODE.test(file) && !path.endsWith('/');
  const isAsked = builds ? !/[?&]raw\b/.test(query) : /[?&]module\b/.test(query);
  return { name, range: range ?? 'latest', file, built: isMarked || (isAsked && isCode) };
}

export function cdnUrl({ name, range, file, built }: PackageAddress): string {
  const path = file.replace(/[%?# ]/g, encodeURIComponent);
  const version = range.replace(/[ <>|^]/g, encodeURIComponent);
  return `${CDN}${name}@${version}${path && `/${path}`}${built ? AS_MODULE : ''}`;
}

/** Imported, an `npm:` address is the package's module. */
export function asImported(address: string): string {
  const named = address.startsWith('npm:') ? packageAt(address) : undefined;
  return named && !named.built && !NOT_CODE.test(named.file)
    ? address.replace(/\/?([?#].*)?$/s, AS_MODULE)
    : address;
}

/** An address as its author wrote it. */
export function asWritten(address: string): string {
  const isMarked = address.startsWith('npm:') && address.endsWith(AS_MODULE);
  return isMarked ? address.slice(0, -AS_MODULE.length) : address;
}

export function malformed(address: string): string {
  return `${asWritten(address)} is not of the form npm:NAME@RANGE/FILE, where only NAME is needed.`;
}
