/** A CDN's copy of a bundled library needs no network. */

import { mirrored, nameOf } from '../../../browser/address';
import type { Address } from '../../../browser/address';
import { assetText } from '../../../browser/assets';
import { OutputError } from '../../../browser/problem';
import type { TextFile } from '../files';
import type { Loading } from './loading';

const CDN = /^https?:\/\/(cdn\.jsdelivr\.net\/npm|unpkg\.com|cdnjs\.cloudflare\.com\/ajax\/libs)\//;
const VERSION = String.raw`([@/][\w.^~-]+)?`;

/** The paths on a CDN of each library's script, and for some the global that its module exports. */
const PATHS: [name: string, path: string, exported?: string][] = [
  ['mermaid', String.raw`mermaid${VERSION}((/dist)?/mermaid(\.min)?\.js)?`],
  ['mermaid', String.raw`mermaid${VERSION}((/dist)?/mermaid\.esm(\.min)?\.mjs|/\+esm)`, 'mermaid'],
  ['wavesurfer', String.raw`wavesurfer\.js${VERSION}((/dist)?/wavesurfer(\.min)?\.js)?`],
  ['wavesurfer', String.raw`wavesurfer\.js${VERSION}(/dist)?/wavesurfer\.esm\.js`, 'WaveSurfer'],
  ['wavedrom', String.raw`wavedrom${VERSION}/(skins/\w+|wavedrom(\.unpkg)?)(\.min)?\.js`],
  [
    'flowchart',
    String.raw`(flowchart|raphael)(\.js)?${VERSION}(/release)?/(flowchart|raphael)([.-]min)?\.js`
  ]
];

export async function bundledFile(name: string, { files }: Loading): Promise<TextFile> {
  const text = await assetText(files.host, `${name}.js`);
  return { key: name, name, from: files.folder.url, own: false, text };
}

/**
 * A script's file. The bundled library stands for a CDN's newest release, unless a mirror has that,
 * and for any other release that cannot be had.
 */
export async function codeFile(
  address: Address,
  loading: Loading,
  integrity?: string
): Promise<TextFile> {
  const { files, note } = loading;
  const name = nameOf(address);
  const isChosen =
    /[@/][\^~]?\d/.test(name) || mirrored(name, files.host.settings().mirrors) !== name;
  try {
    return await ((isChosen ? undefined : copyOf(address, loading)) ??
      files.text(address, integrity));
  } catch (error) {
    const isAway = error instanceof OutputError && error.problem.transient;
    const copy = isAway && (await copyOf(address, loading));
    if (!copy) {
      throw error;
    }
    note(`Could not load ${name}, so the bundled ${copy.name} took its place.`);
    return copy;
  }
}

function copyOf(address: Address, loading: Loading): Promise<TextFile> | undefined {
  const url = 'url' in address && CDN.test(address.url) ? address.url.replace(CDN, '') : '';
  const [name, , exported] = PATHS.find(([, path]) => new RegExp(`^${path}$`).test(url)) ?? [];
  if (name === undefined) {
    return undefined;
  }
  return bundledFile(name, loading).then(file =>
    exported
      ? { ...file, key: `${name} module`, text: `${file.text}\nexport default self.${exported};` }
      : file
  );
}
