/** What passes between the page and the guest, the part of the runtime that lives beside user code. */

import type { Address } from '../../browser/address';
import type { Theme } from '../../browser/host';
import type { Shortcut } from '../../browser/keys';
import type { Problem } from '../../browser/problem';
import type { Data, ScriptPayload } from '../../format/payload';
import type { Capture } from './picture';

/** The global that `import()` in user code is rewritten to call, with the importer's `key`. */
export const IMPORT_HOOK = '__htmlscriptImport';

export interface CodeFile {
  /** Equal for equal code from the same place. */
  key: string;
  /** What messages call it. */
  name: string;
  /** Where it came from, with no secret in it. Absent for code in the payload. */
  url?: string;
  /** The user wrote it, so errors point into it. */
  own: boolean;
}

export interface ClassicScript extends CodeFile {
  type: 'classic';
  code: string;
}

/** A script or stylesheet whose server lets only a tag load it. */
export interface Tag {
  type: 'tag';
  key: string;
  name: string;
  url: string;
}

export interface ModuleFile extends CodeFile {
  address: Address;
  mime: string;
  /** The code, cut where the specifier of another module of the graph goes. */
  parts: (string | { key: string })[];
}

/** The module `key`, and all that it imports statically. */
export interface ModuleGraph {
  type: 'module';
  key: string;
  name: string;
  files: ModuleFile[];
}

export type Step = ClassicScript | Tag | ModuleGraph;
export type Style = { type: 'text'; text: string } | Tag;

export interface UserFunction {
  member: string;
  source: string;
  expression: string;
}

/** A script output with every download done. */
export interface Plan extends Pick<
  ScriptPayload,
  'html' | 'width' | 'height' | 'debug' | 'console' | 'options'
> {
  uuid: string;
  /** The URL of the notebook's folder. */
  base?: string;
  /** In seconds. */
  timeout: number;
  styles: Style[];
  scripts: { step: Step; name?: string }[];
  /** These three follow the elements that `parseHtml` lists. */
  htmlStyles: Style[];
  htmlScripts: Step[];
  importMaps: string[];
  utilityFunctions: [name: string, UserFunction][];
  onReady?: UserFunction;
}

export interface Parent {
  resolve(path: string): Promise<string | Blob>;
  loadModule(specifier: string, from: Address): Promise<ModuleGraph>;
  report(problem: Problem): void;
  resize(height: number): void;
  focus(): void;
  press(shortcut: Shortcut): void;
}

export interface Guest {
  /** Resolves when `onReady` has ended. Failures go to `Parent.report`. */
  run(plan: Plan, data: Data | undefined, theme: Theme): Promise<void>;
  /** Resolves to false if the code takes no updates, and has to run afresh. */
  update(data: Data | undefined): Promise<boolean>;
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
