/** What an output loads from the network. */

import { asImported, packageAt } from '../../format/npm';
import { matching } from '../../runtime/guest/requests/import-map';
import type { Names } from './names';

/** An import map's entries, of all scopes. */
export type ImportMap = [specifier: string, address: string][];

export interface Want {
  /** An `npm:` address, with its mark if it is imported, or a URL. */
  address: string;
  /** A `mention` is only a string in code, which may be anything. */
  use: 'script' | 'style' | 'data' | 'mention';
}

export const REMOTE = /^(npm:|(https?:)?\/\/)/i;

/** `all` holds the names of one payload, and those of the local files that it loads. */
export function wantsOf(all: Names[]): { wants: Want[]; map: ImportMap } {
  const map = all.flatMap(names => names.map).filter(([, address]) => REMOTE.test(address));
  const wants = new Map<string, Want>();
  const named = new Set(map.map(([, address]) => address));
  function add(name: string, use: Want['use'], isImported = false): void {
    const written = name.trim().replace(/^\/\//, 'https://');
    const address = isImported ? asImported(written) : written;
    named.add(name);
    if (REMOTE.test(address) && (wants.get(address)?.use ?? 'data') === 'data') {
      wants.set(address, { address, use });
    }
  }

  for (const { references, imports } of all) {
    for (const { name, use, module } of references.filter(({ use }) => use !== 'mention')) {
      add(name, use === 'd3' ? 'data' : use, module);
    }
    for (const specifier of imports) {
      add(mapped(specifier, map) ?? specifier, 'script', true);
      named.add(specifier);
    }
  }
  for (const name of all.flatMap(names => names.addresses).filter(name => !named.has(name))) {
    if (packageAt(name) || /\.(m?js|css|wasm)($|[?#])/.test(name)) {
      add(name, 'mention');
    }
  }
  // Code may make up the name that it imports.
  for (const [, address] of map.filter(([specifier]) => !specifier.endsWith('/'))) {
    add(address, 'script', true);
  }
  return { wants: [...wants.values()], map };
}

export function mapped(specifier: string, map: ImportMap): string | undefined {
  const [match] = matching(map, specifier);
  return match && match[1] + specifier.slice(match[0].length);
}
