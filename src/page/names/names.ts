/** What a text says of files. The parsers in this folder each add to one of these. */
export interface Names {
  references: Reference[];
  /** The bundled libraries that it loads. */
  bundled: string[];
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
}

/** What a name is relative to: the notebook, the page's base, or the file that it stands in. */
export type Origin = 'notebook' | 'page' | 'file';

export function noNames(): Names {
  return { references: [], bundled: [], computed: false };
}
