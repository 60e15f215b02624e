/** What passes between the page and the guest, the part of the runtime that lives beside user code. */

import type { Theme } from '../../browser/host';
import type { Shortcut } from '../../browser/keys';
import type { Problem } from '../../browser/problem';
import type { Data, ScriptPayload } from '../../format/payload';
import type { News, Talk } from '../state/messages';
import type { Capture } from './picture/camera';
import type { ImportMap } from './requests/import-map';

/** The global that rewritten code calls. */
export const HOOKS = '__htmlscript';
/** The global in which a user's function is left once it is compiled. */
export const SLOT = '__htmlscriptCompiled';
/** A host that browsers refuse at once, for its port, with no word to the network. */
export const NOWHERE = '//notebook.invalid:1/';
/** Stands for a file that could not be had. Its tag fails, as it would have by itself. */
export const MISSING = `https:${NOWHERE}missing`;
/** Pixels: the height of a frame's window, unless `height` or the content ask for another. */
export const WINDOW_HEIGHT = 480;

/** A piece of text. A blob or a resource stands for a URL of it, which only the guest can make. */
export type Part = string | Blob | Resource;

/** Code or a stylesheet, cut where it names other files. Modules may name each other. */
export interface Resource {
  type: 'classic' | 'module' | 'css' | 'json';
  /** Equal for equal text from the same place. */
  key: string;
  /** What messages call it. */
  name: string;
  /** Where it came from, with no secret in it. Absent for text in the payload. */
  url?: string;
  /** The user wrote it, so errors point into it. */
  own: boolean;
  /** Its text, where `parts` differ from that. */
  source?: string;
  /** The id with which it calls the hooks, if it does. */
  importer?: string;
  parts: Part[];
}

/** A script or stylesheet whose server lets only a tag load it. */
export interface Tag {
  type: 'tag';
  key: string;
  name: string;
  url: string;
}

export type Step = Resource | Tag;

/** A piece of markup. `original` is what the page's author wrote in that place. */
export type Piece =
  | Part
  | { type: 'attribute'; name: string; original: string | null; parts: Part[] }
  | { type: 'inline'; original: string; code: Resource };

/** The `html` member, with only its addresses changed. */
export interface Page {
  /** Whether it is a whole document, and not the children of `rootEl`. */
  whole: boolean;
  /** The doctype, `<html>` and `<head>`, as far as it has them. */
  opening: Piece[];
  markup: Piece[];
  /** The script tags that wait for `scripts`. Each left a comment, `placeOf(index)`, in the markup. */
  late: Piece[][];
  /** What its addresses are relative to. */
  base: string;
  maps: ImportMap[];
}

export function placeOf(index: number): string {
  return `htmlscript ${index}`;
}

/** Which requests the page answers. */
export interface Routes {
  /** The URL of the notebook's folder: a made-up one where the guest can load nothing from there. */
  folder: string;
  prefixes: string[];
  /** What lets a request that cannot wait read from `folder`. A secret, so no sandbox has it. */
  query: string;
}

/** A script output with every download done. */
export interface Plan extends Pick<
  ScriptPayload,
  'width' | 'height' | 'debug' | 'console' | 'options'
> {
  uuid: string;
  routes: Routes;
  /** In seconds. */
  timeout: number;
  /** Whether it takes the notebook's colours, and not a tab's. */
  themed: boolean;
  /** Whether code counts on the size of `rootEl`. */
  usesRoot: boolean;
  /** Whether code may reload its frame. */
  reloads: boolean;
  styles: Step[];
  scripts: { step: Step; name?: string }[];
  page: Page;
  /** Each exports, or leaves in `SLOT`, a function from the names in scope to the user's. */
  utilityFunctions: [name: string, Resource][];
  onReady?: Resource;
  /** `onReady` is an anywidget module, as its author wrote it. */
  isWidget?: boolean;
  /** For code that has a `model`: the text of state.js, and the names in `calls`. */
  link?: { code: string; calls: string[] };
}

/** What a value is: the address of a kind of file, or text that holds addresses. */
export type Use =
  | ('file' | 'classic' | 'module' | 'json' | 'stylesheet' | 'worker')
  | ('srcset' | 'css' | 'handler');

export interface Ask {
  use: Use;
  value: string;
  /** The URL that addresses are relative to. */
  from: string;
  /** The browser would send it with no CORS, and with a `Referer`, so it needs no token. */
  plain?: boolean;
  integrity?: string;
  maps?: ImportMap[];
  /** It is for a worker, which takes no import map, as a cycle of modules would need. */
  noCycles?: boolean;
}

/** What to use in the value's place. Nothing, where it will do as it is. */
export type Answer = Part[] | undefined;

/** The one way out. Nothing else gives a guest a file. */
export interface Source {
  /** Rejects if a file cannot be had. */
  load(ask: Ask): Promise<Answer>;
  /** For a tag. A file that cannot be had gets a note, and the address `MISSING`. */
  tolerate(ask: Ask): Promise<Answer>;
  /** For `document.write`. */
  markup(html: string, from: string, maps: ImportMap[]): Promise<Piece[]>;
}

export interface Parent extends Source {
  resolve(path: string): Promise<string | Blob>;
  report(problem: Problem): void;
  /** The page has loaded, and `onReady` begins. */
  begin(): void;
  talk: Talk;
  /** Tells the reader of something that is amiss, but no failure. */
  note(message: string): void;
  /** The height of the output, and that of its frame, whose empty end is cut off. */
  resize(shown: number, window: number): void;
  focus(): void;
  press(shortcut: Shortcut): void;
}

export interface Guest {
  /** Resolves when `onReady` has ended. Failures go to `Parent.report`. */
  run(plan: Plan, data: Data | undefined, theme: Theme): Promise<void>;
  /** Resolves to false if the code takes no updates, and has to run afresh. */
  update(data: Data | undefined): Promise<boolean>;
  hear(news: News): void;
  setTheme(theme: Theme): void;
  setVisible(visible: boolean): void;
  /** Called before `run`, when the run is only for a picture. */
  keepPixels(): void;
  /** Takes the text of capture.js. */
  capture(code: string): Promise<Capture>;
  dispose(): void;
}

/** What running guest.js leaves on its own script element. */
export interface GuestScript extends HTMLScriptElement {
  /** With no `shadow`, the guest takes over the document that it runs in. */
  createGuest(parent: Parent, shadow?: ShadowRoot): Guest;
}

/** The names that a user's function has in scope. */
export const CONTEXT_NAMES = [
  ...['rootEl', 'rootUUID', 'data', 'utilityFunctions', 'modules', 'options', 'signal', 'resolve'],
  ...['animate', 'onUpdate', 'onResize', 'theme', 'onTheme']
];
/** With state or calls, these too. Other code may have globals of these names. */
export const LINK_NAMES = ['model', 'kernel'];
/** In a shadow root these too, which end with the output. */
export const TIMER_NAMES = ['setTimeout', 'setInterval', 'requestAnimationFrame'];
