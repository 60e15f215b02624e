/**
 * Runs ES modules from text that the page downloaded. Each becomes a blob, and each specifier the
 * URL of another blob, which also works where the guest may not fetch.
 */

import { isAddress } from '../../browser/address';
import type { Address } from '../../browser/address';
import { element } from '../../browser/dom';
import { failedIn } from './errors';
import type { Sources } from './errors';
import { IMPORT_HOOK } from './protocol';
import type { ModuleFile, ModuleGraph, Parent } from './protocol';

export interface Importer {
  parent: Pick<Parent, 'loadModule'>;
  sources: Sources;
}

const blobs = new Map<string, string>();
const revisions = new Map<string, string>();
const importers = new Map<string, Importer & { from: Address }>();
let cycles = 0;

/** Lets the code that is known as `key` use `import()`. Returns a function that undoes it. */
export function allowImports(key: string, from: Address, importer: Importer): () => void {
  // A module outlives the output that loaded it, and must not keep that output's nodes.
  const { loadModule } = importer.parent;
  importers.set(key, { parent: { loadModule }, sources: importer.sources, from });
  Reflect.set(globalThis, IMPORT_HOOK, dynamicImport);
  return () => importers.delete(key);
}

async function dynamicImport(
  key: string,
  specifier: unknown,
  options?: ImportCallOptions
): Promise<unknown> {
  const importer = importers.get(key);
  const text = String(specifier);
  if (!importer || !isAddress(text)) {
    return import(text, options);
  }
  return runModule(await importer.parent.loadModule(text, importer.from), importer, options);
}

export async function runModule(
  graph: ModuleGraph,
  importer: Importer,
  options?: ImportCallOptions
): Promise<unknown> {
  try {
    return await import(link(graph, importer), options);
  } catch (error) {
    // The browser remembers that a URL failed, so the next try needs new ones.
    graph.files.forEach(file => blobs.delete(file.key));
    throw failedIn(graph.name, importer.sources.explain(error));
  }
}

function link(graph: ModuleGraph, importer: Importer): string {
  const files = new Map(graph.files.map(file => [file.key, file]));
  // When a file was edited, all that imports it has to be linked again.
  if (graph.files.some(({ url, key }) => url && (revisions.get(url) ?? key) !== key)) {
    blobs.clear();
  }
  // A blob cannot hold its own URL, so the import that closes a cycle goes through an import map.
  const open = new Set<string>();
  const aliases = new Map<string, string>();
  const urlOf = (key: string): string => {
    if (open.has(key)) {
      aliases.set(key, aliases.get(key) ?? `htmlscript-cycle-${++cycles}`);
      return aliases.get(key)!;
    }
    if (!blobs.has(key)) {
      open.add(key);
      blobs.set(key, blobOf(files.get(key)!, urlOf, importer.sources));
      open.delete(key);
    }
    return blobs.get(key)!;
  };
  for (const file of graph.files) {
    revisions.set(file.url ?? '', file.key);
    allowImports(file.key, file.address, importer);
    const source = file.parts.map(part => (typeof part === 'string' ? part : '…')).join('');
    importer.sources.add(
      traceUrl(file, importer.sources),
      file.name,
      file.own ? source : undefined
    );
  }

  const entry = urlOf(graph.key);
  if (aliases.size > 0) {
    const imports = Object.fromEntries([...aliases].map(([key, alias]) => [alias, blobs.get(key)]));
    addImportMap(JSON.stringify({ imports }));
  }
  return entry;
}

function traceUrl(file: ModuleFile, sources: Sources): string {
  return file.url?.startsWith('http') ? file.url : sources.inlineUrl(file.name);
}

function blobOf(file: ModuleFile, urlOf: (key: string) => string, sources: Sources): string {
  const parts = file.parts.map(part => (typeof part === 'string' ? part : urlOf(part.key)));
  if (file.mime === 'text/javascript') {
    parts.push(`\n//# sourceURL=${traceUrl(file, sources)}`);
  }
  return URL.createObjectURL(new Blob(parts, { type: file.mime }));
}

export function addImportMap(text: string): void {
  document.head.append(element('script', { type: 'importmap', text }));
}
