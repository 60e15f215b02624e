// tslab has no DOM types of its own, and would reject `rootEl` and `document` in a cell.
/// <reference lib="dom" preserve="true" />

import type { FigureKind, Isolation, MIME_TYPE } from '../format/payload';

/** What a value in `data` has become when `onReady` gets it. */
export type Received<T> = unknown extends T
  ? T
  : T extends ArrayBuffer | DataView | Uint8Array
    ? Uint8Array
    : T extends string | number | boolean | bigint | null | undefined | ArrayBufferView
      ? T
      : T extends { toJSON(): infer Plain }
        ? Plain
        : T extends ReadonlyMap<unknown, infer Item>
          ? Record<string, Received<Item>>
          : T extends ReadonlySet<infer Item>
            ? Received<Item>[]
            : T extends AnyFunction | symbol
              ? undefined
              : { [Key in keyof T]: Received<T[Key]> };

type AnyFunction = (...args: never[]) => unknown;
/** A value of which nothing is known, to be used freely: what `JSON.parse` returns. */
type Untyped = ReturnType<JSON['parse']>;
type Theme = 'light' | 'dark';

/** A number of pixels or a CSS length. */
export type Length = number | string;

/** Functions, or their source, by name. */
export type UtilityFunctions = Record<string, AnyFunction | string>;

/** A URL, a path relative to the notebook, a bundled name, or the long form. */
export type Script =
  | string
  | (({ src: string } | { code: string }) & { type?: 'module'; name?: string; integrity?: string });

/** A URL, a path relative to the notebook, or the long form. */
export type Stylesheet = string | { src: string } | { code: string };

/** The argument of `onReady`. */
export interface Context<Data = undefined, Utilities = UtilityFunctions> {
  /** Attached, and with a real width. */
  rootEl: HTMLDivElement;
  data: Received<Data>;
  utilityFunctions: {
    [Name in keyof Utilities]: Utilities[Name] extends AnyFunction ? Utilities[Name] : Untyped;
  };
  /** The exports of each module in `scripts`, by its `name`. */
  modules: Record<string, Untyped>;
  options: { uuid: string; width?: Length; height?: Length; scripts: Script[]; css: Stylesheet[] };
  /** Calls `step` once, on the next frame in which the output is in view. */
  animate(step: (timestamp: number) => void): void;
  /** Aborts when the output is re-run, cleared or closed. */
  signal: AbortSignal;
  /** Takes new data from `update` without running the output afresh. */
  onUpdate(listener: (data: Received<Data>) => void): void;
  onResize(listener: (size: { width: number; height: number }) => void): void;
  theme: Theme;
  onTheme(listener: (theme: Theme) => void): void;
  /** A URL for a file beside the notebook. */
  resolve(path: string): Promise<string>;
  /** Only with `state`. */
  model: {
    get(key: string): Untyped;
    set(key: string, value: unknown): void;
    save_changes(): void;
    on(event: string, listener: () => void): void;
    off(event?: string, listener?: () => void): void;
  };
}

export interface OutputOptions {
  width?: Length;
  /** Without one, the output follows its content. */
  height?: Length;
  /** A description, for screen readers and saved pictures. */
  alt?: string;
}

export interface ScriptOptions<
  Data = undefined,
  Utilities = UtilityFunctions
> extends OutputOptions {
  /** Runs in the browser, so it sees no variable of the kernel. A string may be a function body. */
  onReady?: string | ((context: Context<Data, Utilities>) => unknown);
  /** Run in order, before `onReady`. */
  scripts?: Script | readonly Script[];
  css?: Stylesheet | readonly Stylesheet[];
  /** The children of `rootEl`, or a whole document. */
  html?: string;
  data?: Data;
  /** The data as JSON text, in place of `data`. */
  dataJson?: string;
  /** What `model` starts from. Changes stay in the page: they never come back to this kernel. */
  state?: Record<string, unknown>;
  utilityFunctions?: Utilities | null;
  isolation?: Isolation;
  /** Stops in the browser's debugger just before `onReady`. */
  debug?: boolean;
  /** Logs the start and end of `onReady` in the browser. */
  console?: boolean;
  /** Has no effect: each view of an output gets its own `options.uuid`. */
  uuid?: string;
  /** A diagram or audio, in place of code. */
  figure?: { kind: FigureKind; source: string | object; options?: Record<string, unknown> };
  version?: 1 | 2;
}

export interface FigureOptions extends OutputOptions {
  /** The drawing library's own options, as plain data. */
  options?: Record<string, unknown>;
}

/** A URL, a path, the bytes of an audio file, or with `rate` the samples of one or more channels. */
export type AudioSource =
  string | URL | ArrayBuffer | ArrayLike<number> | readonly ArrayLike<number>[];

export interface AudioOptions extends FigureOptions {
  /** Samples a second. It says that the source is samples. */
  rate?: number;
}

/** A shown output. */
export interface Handle<Options> {
  /** Changes the output in place. Options that are left out stay as they were. */
  update(changes: Partial<Options>): void;
}

export type FigureHandle<Source, Options = FigureOptions> = Handle<Options & { source: Source }>;

export type MimeBundle = Record<typeof MIME_TYPE, Record<string, unknown>> & {
  'text/plain': string;
  /** For front ends without the extension: see `setFallback`. */
  'text/html'?: string;
};
