/** What a text says of files. The parsers in this folder each add to one of these. */
export interface Names {
  references: Reference[];
  /** The bundled libraries that it loads. */
  bundled: string[];
  /** What it imports by a name that is not relative. */
  imports: string[];
  /** The strings in its code that start like a URL or an `npm:` address. */
  addresses: string[];
  /** The entries of its import maps. */
  map: [specifier: string, address: string][];
  /** The `<base>` of its page. */
  base?: string;
  /** It asks for a file whose name only running it can tell. */
  computed: boolean;
  /** Why the payload cannot run. */
  error?: string;
}

export interface Reference {
  /** As it is written. */
  name: string;
  /**
   * A `script` or a `style` may name further files. `d3` is the literal argument of one of d3's
   * forms of `fetch`, and a `mention` is any other string that looks like a file's name.
   */
  use: 'script' | 'style' | 'data' | 'd3' | 'mention';
  origin: Origin;
  /** The output cannot start without it. */
  required?: boolean;
  /** A script that is known to be a module. */
  module?: boolean;
}

/** What a name is relative to: the notebook, the page's base, or the file that it stands in. */
export type Origin = 'notebook' | 'page' | 'file';

export function noNames(): Names {
  return { references: [], bundled: [], imports: [], addresses: [], map: [], computed: false };
}
