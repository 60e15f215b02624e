/** A CDN's copy of a bundled library needs no network. */

import { mirrored, nameOf, type Address } from '../../../browser/address';
import { assetText } from '../../../browser/assets';
import { OutputError } from '../../../browser/problem';
import { bundledCopy, type BundledCopy } from '../../../format/bundled';
import type { TextFile } from '../files';
import type { Loading } from './loading';

export async function bundledFile(name: string, { files }: Loading): Promise<TextFile> {
  const text = await assetText(files.host, `${name}.js`);
  return { key: name, name, from: files.folder.url, own: false, text };
}

/**
 * A script's file. The bundled library stands for a CDN's newest release, unless a mirror or
 * the vendor folder has that, and for any other release that cannot be had.
 */
export async function codeFile(
  address: Address,
  loading: Loading,
  integrity?: string
): Promise<TextFile> {
  const { files, note } = loading;
  const name = nameOf(address);
  const copy = bundledCopy(name);
  const isMirrored = mirrored(name, files.host.settings().mirrors) !== name;
  if (copy && !copy.isPinned && !isMirrored && !(await files.isVendored?.(address))) {
    return fileOf(copy, loading);
  }
  try {
    return await files.text(address, integrity);
  } catch (error) {
    if (!copy || !(error instanceof OutputError && error.problem.transient)) {
      throw error;
    }
    note(`Could not load ${name}, so the bundled ${copy.name} took its place.`);
    return fileOf(copy, loading);
  }
}

async function fileOf({ name, exported }: BundledCopy, loading: Loading): Promise<TextFile> {
  const file = await bundledFile(name, loading);
  const text = `${file.text}\nexport default self.${exported};`;
  return exported ? { ...file, key: `${name} module`, text } : file;
}
