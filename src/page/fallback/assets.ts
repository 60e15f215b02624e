/** Puts the project's own scripts together, from what an output carries and from the CDN. */

import { download } from '../../browser/download';
import { DEFAULT_SETTINGS } from '../../browser/host';
import { checkIntegrity } from '../../browser/integrity';
import { Memo } from '../../browser/memo';
import { OutputError } from '../../browser/problem';

/** boot.ts hands it over, so that an output holds it once. */
declare function unpack(packed: string): string;

/** Code, or a file of an npm package. */
type Piece = string | [path: string, integrity: string];

/** The assets that every output of this kind needs. The build fills it in. */
declare const ASSETS: Record<string, Piece[]>;

export interface Supply {
  /** The address under which `PACKAGE@VERSION/FILE` is served. */
  cdn: string;
  /** The pieces of further assets, packed. */
  extras: Record<string, string>;
}

const supply: Supply = { cdn: '', extras: {} };
const loading = new Memo<void>();

/** The exports of each package that `loadPackage` has loaded. */
export const packages: Record<string, unknown> = {};

/** An asset is loaded once a page, so outputs pool what they bring. The latest `cdn` holds. */
export function addSupply({ cdn, extras }: Supply): void {
  supply.cdn = cdn;
  Object.assign(supply.extras, extras);
}

export async function asset(name: string): Promise<Blob> {
  const extra = supply.extras[name];
  const pieces: Piece[] | undefined = extra ? JSON.parse(unpack(extra)) : ASSETS[name];
  if (!pieces) {
    throw new OutputError(`This output does not carry ${name}.`, {
      hint: 'Without the extension, name a bundled library in "scripts".'
    });
  }
  const parts = pieces.map(piece => (typeof piece === 'string' ? piece : fromCdn(...piece)));
  return new Blob(await Promise.all(parts), { type: 'text/javascript;charset=utf-8' });
}

/** The build calls this before it lets a module that imports the package run. */
export function loadPackage(name: string): Promise<void> {
  return loading.get(name, async () => {
    packages[name] = new Function(await (await asset(name)).text())();
  });
}

async function fromCdn(path: string, integrity: string): Promise<Blob> {
  const name = supply.cdn + path;
  const { blob } = await download(name, { name, timeout: DEFAULT_SETTINGS.loadTimeout }).catch(
    ({ message }: Error) => {
      const hint = 'Check the network. Offline, give the fallback a mirror as its "cdn".';
      throw new OutputError(message, { hint, transient: true });
    }
  );
  await checkIntegrity(blob, name, integrity);
  return blob;
}
