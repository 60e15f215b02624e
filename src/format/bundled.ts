/** The libraries that are bundled here, and the addresses under which CDNs serve them. */

import { BUNDLED_NAMES } from './payload';

export interface BundledCopy {
  name: string;
  /** For a module: the global that it exports. */
  exported?: string;
  /** The address asks for one release, which may differ from ours. */
  isPinned: boolean;
}

const CDN =
  /^(https?:)?\/\/(cdn\.jsdelivr\.net\/npm|unpkg\.com|cdnjs\.cloudflare\.com\/ajax\/libs)\//;
const VERSION = String.raw`([@/][\w.^~-]+)?`;

const PATHS: [name: string, path: string, exported?: string][] = [
  ['mermaid', String.raw`mermaid${VERSION}((/dist)?/mermaid\.esm(\.min)?\.mjs|/\+esm)`, 'mermaid'],
  ['mermaid', String.raw`mermaid${VERSION}((/dist)?/mermaid(\.min)?\.js)?`],
  ['wavesurfer', String.raw`wavesurfer\.js${VERSION}(/dist)?/wavesurfer\.esm\.js`, 'WaveSurfer'],
  ['wavesurfer', String.raw`wavesurfer\.js${VERSION}((/dist)?/wavesurfer(\.min)?\.js)?`],
  ['wavedrom', String.raw`wavedrom${VERSION}/(skins/\w+|wavedrom(\.unpkg)?)(\.min)?\.js`],
  [
    'flowchart',
    String.raw`(flowchart|raphael)(\.js)?${VERSION}(/release)?/(flowchart|raphael)([.-]min)?\.js`
  ]
];

export function isBundled(name: string | undefined): boolean {
  return BUNDLED_NAMES.some(bundled => bundled === name);
}

export function bundledCopy(url: string): BundledCopy | undefined {
  if (!CDN.test(url)) {
    return undefined;
  }
  const path = url.replace(CDN, '');
  const [name, , exported] = PATHS.find(([, one]) => new RegExp(`^${one}$`).test(path)) ?? [];
  return name === undefined ? undefined : { name, exported, isPinned: /[@/][\^~]?\d/.test(path) };
}
