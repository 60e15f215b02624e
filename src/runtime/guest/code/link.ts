/** Gives URLs to what the page downloaded. Each becomes a blob, which also a sandbox can load. */

import { once } from '../../../format/tasks';
import type { Part, Resource } from '../protocol';
import type { Sources } from './errors';

const TYPES = {
  classic: 'text/javascript',
  module: 'text/javascript',
  css: 'text/css',
  json: 'application/json'
};

/** A module is one instance for as long as its window lives, and outputs may share a window. */
const modules = new Map<string, string>();
const revisions = new Map<string, string>();
let cycles = 0;

export class Linker {
  readonly #urls = new Map<Blob | Resource, string>();
  readonly #open = new Set<string>();
  /** A blob cannot hold its own URL, so the import that closes a cycle goes through an import map. */
  readonly #aliases = new Map<string, string>();

  constructor(
    private readonly sources: Pick<Sources, 'add'> | undefined,
    /** Called with the id of code that calls the hooks. */
    private readonly onImporter: (id: string) => void
  ) {}

  text(parts: Part[]): string {
    return parts.map(part => (typeof part === 'string' ? part : this.url(part))).join('');
  }

  /** The text of a script, which stack traces will name. Joining it would copy a library. */
  code(resource: Resource): string[] {
    if (resource.importer) {
      this.onImporter(resource.importer);
    }
    const text = resource.parts.map(part =>
      typeof part === 'string' || part instanceof Blob ? this.text([part]) : this.#imported(part)
    );
    return [...text, `\n//# sourceURL=${this.sources?.add(resource) ?? resource.url}`];
  }

  /** With `isImported`, it is a module whatever its type. */
  url(part: Blob | Resource, isImported = false): string {
    if (!(part instanceof Blob) && (isImported || part.type === 'module')) {
      this.#dropIfEdited(part, new Set());
      return this.#imported(part);
    }
    const make = () => (part instanceof Blob ? URL.createObjectURL(part) : this.#create(part));
    return once(this.#urls, part, make);
  }

  /** The import map that the modules linked since the last call need, if any. */
  takeImportMap(): string | undefined {
    const imports = [...this.#aliases].map(([key, alias]) => [alias, modules.get(key)]);
    this.#aliases.clear();
    return imports.length > 0
      ? JSON.stringify({ imports: Object.fromEntries(imports) })
      : undefined;
  }

  /** The browser remembers that a module failed, so the next try needs new URLs. */
  forget(module: Resource): void {
    if (modules.delete(module.key)) {
      importsOf(module).forEach(imported => this.forget(imported));
    }
  }

  dispose(): void {
    this.#urls.forEach(url => URL.revokeObjectURL(url));
  }

  #imported(resource: Resource): string {
    const { key } = resource;
    if (this.#open.has(key)) {
      return once(this.#aliases, key, () => `htmlscript-cycle-${++cycles}`);
    }
    if (!modules.has(key)) {
      this.#open.add(key);
      modules.set(key, this.#create(resource));
      this.#open.delete(key);
    }
    return modules.get(key)!;
  }

  #create(resource: Resource): string {
    const type = TYPES[resource.type];
    const text = type === TYPES.module ? this.code(resource).join('') : this.text(resource.parts);
    const url = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
    this.sources?.add(resource, url);
    return url;
  }

  /** When a file was edited, all that imports it has to be linked again. */
  #dropIfEdited(module: Resource, seen: Set<Resource>): void {
    const { url, key } = module;
    if (url && (revisions.get(url) ?? key) !== key) {
      modules.clear();
    }
    revisions.set(url ?? '', key);
    // Its errors may show in this output too.
    [undefined, modules.get(key)].forEach(blobUrl => this.sources?.add(module, blobUrl));
    seen.add(module);
    importsOf(module).forEach(next => seen.has(next) || this.#dropIfEdited(next, seen));
  }
}

function importsOf({ parts }: Resource): Resource[] {
  return parts.filter((part): part is Resource => typeof part === 'object' && 'parts' in part);
}
