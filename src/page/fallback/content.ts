import type { ThemeName } from '../../browser/host';

export type Entry =
  string | { src?: string; code?: string; type?: string; name?: string; integrity?: string };

/** What an emitter writes in the `content` attribute. It has checked the payload already. */
export interface Content {
  payload: {
    figure?: { kind: string; source: string | object; options?: Record<string, unknown> };
    scripts?: Entry[];
    css?: Entry[];
    html?: string;
    data?: unknown;
    dataJson?: string;
    utilityFunctions?: Record<string, string>;
    onReady?: string;
    width?: string | number;
    height?: string | number;
    isolation?: string;
    alt?: string;
  };
  /** The address under which `PACKAGE@VERSION/FILE` is served. */
  cdn: string;
  /** The files of each bundled library that is used, in order, with their integrity hashes. */
  libraries: Record<string, [path: string, integrity: string][]>;
  /** Local files as the payload spells them, in base64. */
  files: Record<string, string>;
}

export interface Guest extends Content {
  root: HTMLElement;
  theme: ThemeName;
}

export function lengthOf(value: string | number = ''): string {
  return /^[\d.]+$/.test(`${value}`) ? `${value}px` : `${value}`;
}

/** Empty where the output follows its content. */
export function heightOf({ payload }: Content): string {
  return lengthOf(payload.height).replace(/.*%.*|^auto$/, '');
}

/** A URL for what `reference` names, which may be a file that the output carries. */
export function urlOf({ files }: Content, reference: string, type = ''): string {
  const kind = /\.svg$/i.test(reference) ? 'image/svg+xml' : type;
  return Object.hasOwn(files, reference) ? `data:${kind};base64,${files[reference]}` : reference;
}
