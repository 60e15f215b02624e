import { mirrored, nameOf } from '../../browser/address';
import type { Address } from '../../browser/address';
import { download } from '../../browser/download';
import type { Download } from '../../browser/download';
import type { Host } from '../../browser/host';
import { Memo } from '../../browser/memo';
import { OutputError } from '../../browser/problem';
import { decodeText } from '../../format/text';

export interface TextFile {
  key: string;
  name: string;
  /** What the file's own references are relative to. */
  address: Address;
  /** With no secret in it. */
  url: string;
  text: string;
}

/**
 * What an output may read through the page, which has the user's credentials. Sandboxed code gets
 * files, but no other URL of the server; `folder` keeps it to the notebook's folder too.
 */
export type Reach = 'all' | 'files' | 'folder';

const downloads = new Memo<Download>();
const texts = new WeakMap<Blob, Promise<string>>();

/** An output's way to files. Each is downloaded once for the whole page. */
export class Files {
  constructor(
    readonly host: Host,
    readonly reach: Reach
  ) {}

  /** Where to ask for a file. The result may carry a secret. */
  async locate(address: Address): Promise<string> {
    if ('path' in address) {
      if (this.reach === 'folder' && address.path.split('/').includes('..')) {
        throw refusal(address, 'it is outside the notebook’s folder');
      }
      return this.host.resolve(address.path);
    }
    const url = new URL(mirrored(address.url, this.host.settings().mirrors), document.baseURI).href;
    const leavesMirror = /%2f|%5c|%2e|\.\./i.test(address.url);
    if (this.reach !== 'all' && isOwn(url) && (isOwn(address.url) || leavesMirror)) {
      throw refusal(address, 'it is on the Jupyter server');
    }
    return url;
  }

  /** A URL that the guest can load, or else the content. */
  async forGuest(address: Address): Promise<string | Blob> {
    const url = await this.locate(address);
    const needsPage = this.reach !== 'all' && ('path' in address || isOwn(url));
    return needsPage ? (await this.#download(url, address)).blob : url;
  }

  async text(address: Address, integrity?: string): Promise<TextFile> {
    const name = nameOf(address);
    const url = await this.locate(address);
    const revision = 'path' in address ? await this.host.revision?.(address.path) : undefined;
    const file = await downloads.get(url, () => this.#download(url, address), revision);
    await checkIntegrity(file.blob, name, integrity);
    if (!texts.has(file.blob)) {
      texts.set(file.blob, decode(file.blob));
    }
    const redirected = 'url' in address && file.url !== url.split('#')[0];
    const plain = 'path' in address ? url.replace(/\?.*/s, '') : file.url;
    return {
      key: `${plain} ${revision ?? ''}`,
      name,
      address: redirected ? { url: file.url } : address,
      url: plain,
      text: await texts.get(file.blob)!
    };
  }

  #download(url: string, address: Address): Promise<Download> {
    const mirror = 'url' in address && url !== address.url ? ` from ${url}` : '';
    return download(url, {
      name: nameOf(address) + mirror,
      timeout: this.host.settings().loadTimeout,
      isLocal: 'path' in address
    });
  }
}

export function isOwn(url: string): boolean {
  const { origin } = new URL(url);
  return origin === location.origin && origin !== 'null';
}

function refusal(address: Address, reason: string): OutputError {
  return new OutputError(`Sandboxed code cannot load ${nameOf(address)}: ${reason}.`);
}

async function decode(blob: Blob): Promise<string> {
  return decodeText(new Uint8Array(await blob.arrayBuffer()));
}

/** Has `fetch` do the check, since `crypto.subtle` is missing over plain HTTP. */
async function checkIntegrity(blob: Blob, name: string, integrity?: string): Promise<void> {
  if (integrity === undefined) {
    return;
  }
  if (!/(^|\s)sha(256|384|512)-/.test(integrity)) {
    throw new OutputError(
      `The "integrity" of ${name} must start with sha256-, sha384- or sha512-.`
    );
  }
  const url = URL.createObjectURL(blob);
  try {
    await fetch(url, { integrity });
  } catch {
    throw new OutputError(`${name} does not match its "integrity" hash, so it was not run.`);
  } finally {
    URL.revokeObjectURL(url);
  }
}
