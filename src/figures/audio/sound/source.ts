import { addressOf, mirrored, nameOf, type Address } from '../../../browser/address';
import type { Host } from '../../../browser/host';
import { OutputError } from '../../../browser/problem';

export interface Source {
  /** What messages call it. */
  name: string;
  /** The file's own name. Absent for a `data:` URL. */
  fileName?: string;
  /** The server that loading it would call, when it is neither embedded nor beside the notebook. */
  server?: string;
  /** Whether it is a file beside the notebook. */
  isLocal?: boolean;
  url(): Promise<string>;
}

const PROTOCOLS = ['http:', 'https:', 'blob:', 'file:'];

export function sourceOf(text: string, host: Host): Source {
  const reference = text.trim();
  if (/^data:/i.test(reference)) {
    return { name: nameOf({ url: reference }), url: async () => reference };
  }
  const address = checkedAddress(reference);
  const name = nameOf(address);
  if ('path' in address) {
    const { path } = address;
    return { name, fileName: lastSegment(path), isLocal: true, url: () => host.resolve(path) };
  }
  const url = new URL(address.url);
  return {
    name,
    fileName: lastSegment(nameOf(addressOf(`.${url.pathname}`))) || url.host,
    server: url.host || url.protocol,
    url: async () => mirrored(address.url, host.settings().mirrors)
  };
}

function checkedAddress(reference: string): Address {
  try {
    const address = addressOf(reference);
    if ('path' in address ? address.path : PROTOCOLS.includes(new URL(address.url).protocol)) {
      return address;
    }
  } catch {
    // Not a URL: the message below says so.
  }
  throw new OutputError(`"${reference.slice(0, 200)}" is not the address of an audio file.`, {
    hint: 'Give a path relative to the notebook, an http(s) URL or a data: URL.'
  });
}

function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
