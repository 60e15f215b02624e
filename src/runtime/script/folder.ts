import { addressOf, escaped, type Address } from '../../browser/address';
import type { Host } from '../../browser/host';
import { NOWHERE } from '../guest/protocol';

/** So deep that `../` in an address still shows in its URL. */
const MADE_UP = `${NOWHERE}${'-/'.repeat(16)}`;

/** The notebook's folder as a guest sees it: it turns addresses into URLs with no secret, and back. */
export class Folder {
  constructor(
    readonly url: string,
    /** What the host adds to the URL of a file. */
    readonly query = ''
  ) {}

  /** The real one where the guest can load from there, so that what nothing reroutes still works. */
  static async of(host: Host, sandboxed: boolean): Promise<Folder> {
    const found = sandboxed ? '' : await host.resolve('_').catch(() => '');
    if (/^(http|file)/.test(found)) {
      return new Folder(new URL('.', found).href, new URL(found).search);
    }
    return new Folder((location.protocol === 'http:' ? 'http:' : 'https:') + MADE_UP);
  }

  get isReal(): boolean {
    return !this.url.includes(NOWHERE);
  }

  /** What all URLs of its server start with. */
  get root(): string {
    return new URL('/', this.url).href;
  }

  urlOf(address: Address): string {
    return 'url' in address ? address.url : new URL(`./${escaped(address.path)}`, this.url).href;
  }

  /** What `reference` names in the file at the URL `from`. */
  addressOf(reference: string, from: string): Address {
    const url = new URL(reference, from).href;
    const base = this.#addressAt(from);
    // A URL stops at its root, where a path goes on upwards.
    const climbs = 'path' in base && reference.startsWith('../');
    return climbs ? addressOf(reference, base) : this.#addressAt(url);
  }

  #addressAt(url: string): Address {
    if (!url.startsWith(this.root)) {
      return { url };
    }
    const { pathname, search } = new URL(url);
    const [own, steps] = [new URL(this.url).pathname.split('/').slice(0, -1), pathname.split('/')];
    const differing = own.findIndex((step, index) => !isSame(step, steps[index]));
    const shared = differing < 0 ? own.length : differing;
    if (shared === 1 && !this.isReal) {
      // It starts with a slash, and means the server that the page is on.
      return { url: new URL(pathname + search, document.baseURI).href };
    }
    const reference = `./${'../'.repeat(own.length - shared)}${steps.slice(shared).join('/')}`;
    const { path } = addressOf(reference) as { path: string };
    return { path: path && pathname.endsWith('/') ? `${path}/` : path };
  }
}

function isSame(step: string, other = ''): boolean {
  return step === other || step === escaped(other);
}
