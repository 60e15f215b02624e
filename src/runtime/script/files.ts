import { addressOf, mirrored, nameOf, type Address } from '../../browser/address';
import { download, type Download } from '../../browser/download';
import type { Host } from '../../browser/host';
import { checkIntegrity } from '../../browser/integrity';
import { Memo } from '../../browser/memo';
import { OutputError } from '../../browser/problem';
import { decodeText } from '../../format/text';
import type { Folder } from './folder';
import { onCdn } from './npm';

export interface TextFile {
  key: string;
  name: string;
  /** The URL that the file's own references are relative to. */
  from: string;
  /** The URL that its code sees. Absent for text in the payload. */
  url?: string;
  /** It is in the payload, or beside the notebook. */
  own: boolean;
  text: string;
  /** The media type that it was served as. */
  type?: string;
}

/**
 * What an output may read through the page, which has the user's credentials. Sandboxed code gets
 * files, but no other URL of the server; `folder` keeps it to the notebook's folder too.
 */
export type Reach = 'all' | 'files' | 'folder';

const downloads = new Memo<Download & { text: string }>();

/**
 * An output's way to files, and the one place that holds a sandbox to its limits: `#locate` says
 * what it may read beside vendored files, and no method gives it a URL of the server.
 */
export class Files {
  constructor(
    readonly host: Host,
    readonly folder: Folder,
    readonly reach: Reach
  ) {}

  /** What `reference` names in the file at the URL `from`. */
  async addressOf(reference: string, from: string): Promise<Address> {
    let address: Address;
    try {
      address = this.folder.addressOf(reference.trim(), from);
    } catch {
      throw new OutputError(`Could not load ${reference}: it is not a valid address.`);
    }
    if ('path' in address && this.folder.isReal && address.path.startsWith('../')) {
      // The server has more than files, such as its API.
      const isFile = await this.host.resolve(address.path).then(Boolean, () => false);
      return isFile || reference.startsWith('..')
        ? address
        : { url: new URL(reference, from).href };
    }
    return address;
  }

  /** A URL that the guest can load, or else the content. */
  async forGuest(address: Address): Promise<string | Blob> {
    const url = await this.#locate(address);
    return this.#isHidden(url, address) ? (await this.#download(url, address)).blob : url;
  }

  /** A URL for a tag, if the guest may have one. */
  async forTag(address: Address): Promise<string | undefined> {
    const url = await this.#locate(address);
    return 'path' in address || isOwn(url) ? undefined : url;
  }

  /** Whether a vendor folder answers for an address. */
  isVendored?(address: Address): Promise<boolean>;

  /** What further URLs have to come through here. `says` searches the output's own text. */
  prefixes?(says: (pattern: RegExp) => boolean): Promise<string[]>;

  /** Each is downloaded once for the whole page. */
  async text(address: Address, integrity?: string): Promise<TextFile> {
    const name = nameOf(address);
    const located = await this.#locate(address);
    const own = 'path' in address;
    const revision = own ? await this.host.revision?.(address.path) : undefined;
    const file = await downloads
      .get(located, () => this.#downloadText(located, address), revision)
      .catch(error => Promise.reject(this.#withoutServer(error, located, address)));
    await checkIntegrity(file.blob, name, integrity);
    const named = published(this.folder.urlOf(address));
    const url = own || this.#isHidden(file.url, address) ? named : file.url;
    const isRedirected = file.url !== located.split('#')[0];
    // A made-up folder is the same for all notebooks, and a blob's URL is no secret.
    const place = this.reach === 'all' && !this.folder.isReal ? located : url;
    return {
      ...{ key: `${place} ${revision ?? ''}`, name, url, own },
      from: isRedirected ? url : named,
      text: file.text,
      type: file.blob.type
    };
  }

  /** Where to ask for a file. The result may carry a secret. */
  async #locate(address: Address): Promise<string> {
    if ('path' in address) {
      // Windows takes a backslash for a slash, and drops the dots and spaces that end a name.
      const steps = address.path.split(/[/\\]/);
      if (this.reach === 'folder' && steps.some(step => /^\.\.[. ]*$/.test(step))) {
        throw refusal(address, 'it is outside the notebook’s folder');
      }
      return this.host.resolve(address.path);
    }
    const named = published(address.url);
    const url = new URL(mirrored(named, this.host.settings().mirrors), document.baseURI).href;
    const leavesMirror = /%2f|%5c|%2e|\.\.|\\/i.test(named);
    if (this.reach !== 'all' && isOwn(url) && (url === new URL(named).href || leavesMirror)) {
      throw refusal(address, 'it is on the Jupyter server');
    }
    return url;
  }

  #isHidden(url: string, address: Address): boolean {
    return this.reach !== 'all' && ('path' in address || isOwn(url));
  }

  /** Reading the blob back would take another task, and wait behind the host's own. */
  async #downloadText(url: string, address: Address): Promise<Download & { text: string }> {
    const chunks: Uint8Array[] = [];
    const file = await this.#download(url, address, chunk => chunks.push(chunk));
    const bytes = new Uint8Array(file.blob.size);
    chunks.reduce((start, chunk) => (bytes.set(chunk, start), start + chunk.length), 0);
    return { ...file, text: decodeText(bytes) };
  }

  #download(
    url: string,
    address: Address,
    onChunk?: (chunk: Uint8Array) => void
  ): Promise<Download> {
    const isMirrored = 'url' in address && url !== address.url && !this.#isHidden(url, address);
    return download(url, {
      name: nameOf(address) + (isMirrored ? ` from ${url}` : ''),
      timeout: this.host.settings().loadTimeout,
      isLocal: 'path' in address,
      onChunk
    });
  }

  /** A download that is shared may have been started by an output that is told more. */
  #withoutServer(error: unknown, url: string, address: Address): unknown {
    return error instanceof OutputError && this.#isHidden(url, address)
      ? new OutputError(error.message.replace(` from ${url}`, ''), {
          ...{ hint: error.problem.hint, transient: true, status: error.problem.status }
        })
      : error;
  }
}

/** What a member of the payload names. */
export function namedAddress(src: string, member: string): Address {
  try {
    return addressOf(src);
  } catch {
    throw new OutputError(`"${member}" is not a valid URL: ${src}`);
  }
}

/** Whether the page reads `url` with rights that a sandbox lacks. */
export function isOwn(url: string): boolean {
  const { origin, protocol } = new URL(url);
  // VS Code answers such hosts itself, from the workspace.
  const isFile = protocol === 'file:' || origin.includes('.vscode-resource.');
  return isFile || (origin === location.origin && origin !== 'null');
}

function refusal(address: Address, reason: string): OutputError {
  const name = 'url' in address && isOwn(address.url) ? new URL(address.url).pathname : undefined;
  return new OutputError(`Sandboxed code cannot load ${name ?? nameOf(address)}: ${reason}.`);
}

function published(url: string): string {
  return url.startsWith('npm:') ? onCdn(url) : url;
}
