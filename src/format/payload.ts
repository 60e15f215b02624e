/** A payload as the rest of the code sees it: validated, tidied and complete. See docs/format.md. */

export const MIME_TYPE = 'application/vnd.htmlscript+json';
/** The latest that can be read. `versionNeeded` says which one a payload gets. */
export const FORMAT_VERSION = 2;

export const ISOLATIONS = ['frame', 'shadow', 'sandbox'] as const;
export const FIGURE_KINDS = ['mermaid', 'wavedrom', 'flowchart', 'wavesurfer'] as const;
export const BUNDLED_NAMES = [...FIGURE_KINDS, 'utils'] as const;

export type Isolation = (typeof ISOLATIONS)[number];
export type FigureKind = (typeof FIGURE_KINDS)[number];

export type Source = { src: string } | { code: string };
export type ScriptEntry = Source & { module: boolean; name?: string; integrity?: string };

/** JSON text. It is `tagged` when it came as `dataJson`, where `$htmlscript` has a meaning. */
export interface Data {
  json: string;
  tagged: boolean;
  /** The text of `labelsJson`. */
  labels?: string;
  /** On a channel, what the tags of binary values point into. */
  buffers?: Bytes[];
}

export type Bytes = ArrayBuffer | Uint8Array<ArrayBuffer>;

interface Common {
  /** A CSS length. */
  width?: string;
  /** A CSS length. Absent when the output follows its content. */
  height?: string;
  alt?: string;
  /** An object, which `model` starts from. */
  state?: Data;
  /** The functions that the kernel offers. Absent when there are none. */
  calls?: string[];
}

export interface ScriptPayload extends Common {
  type: 'script';
  scripts: ScriptEntry[];
  css: Source[];
  html: string;
  data?: Data;
  utilityFunctions: Record<string, string>;
  onReady?: string;
  /** Absent when the reader's default applies. */
  isolation?: Isolation;
  debug: boolean;
  console: boolean;
  /** Members as their author wrote them, for `options` in `onReady`. */
  options: { width: unknown; height: unknown; scripts: unknown[]; css: unknown[] };
}

export interface FigurePayload extends Common {
  type: 'figure';
  kind: FigureKind;
  source: string;
  options: Record<string, unknown>;
}

export type Payload = ScriptPayload | FigurePayload;

/** A payload breaks the format. The message names the member. */
export class PayloadError extends Error {
  override name = 'PayloadError';
}

/** A payload is in a later version of the format. */
export class VersionError extends PayloadError {
  constructor(version: number) {
    super(
      `This output is in format version ${version}, and this renderer reads up to version ` +
        `${FORMAT_VERSION}. Upgrade jupyterlab-htmlscript to run it.`
    );
  }
}
