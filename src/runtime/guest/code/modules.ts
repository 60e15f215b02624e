/** What rewritten code calls in place of `import()` and `import.meta`. */

import { element } from '../../../browser/dom';
import { Memo } from '../../../browser/memo';
import { once } from '../../../format/tasks';
import { HOOKS, type Resource, type Source, type Use } from '../protocol';
import { asUrl, mapped, type ImportMap } from '../requests/import-map';
import type { Linker } from './link';

/** A module outlives the output that loaded it, so this must hold none of that output's nodes. */
export interface Importer {
  source: Pick<Source, 'load'>;
  linker: Linker;
  maps(): ImportMap[];
}

const USES: Record<string, Use> = { json: 'json', css: 'stylesheet' };
const importers = new Map<string, Importer & { urls: Memo<string> }>();
const metas = new Map<string, object>();

/** Lets the code of the output `id` call the hooks. */
export function allowImports(id: string, importer: Importer): void {
  if (!importers.has(id)) {
    importers.set(id, { ...importer, urls: new Memo() });
    addHooks({ load, meta });
  }
}

export function addHooks(hooks: object): void {
  const value = { ...Reflect.get(globalThis, HOOKS), ...hooks };
  Object.defineProperty(globalThis, HOOKS, { value, configurable: true });
}

async function load(
  id: string,
  from: string,
  specifier: unknown,
  options?: ImportCallOptions
): Promise<unknown> {
  const importer = importers.get(id)!;
  const maps = importer.maps();
  const value = mapped(`${specifier}`, from, maps) ?? `${specifier}`;
  const url = asUrl(value, from) ?? '';
  if (!/^(https?|file|npm):/.test(url)) {
    return import(value, options);
  }
  const use = USES[options?.with?.type ?? ''] ?? 'module';
  const linked = await importer.urls.get(`${use} ${url}`, async () => {
    const [module] = (await importer.source.load({ use, value, from, maps }))!;
    const made =
      typeof module === 'string' ? module : importer.linker.url(module as Resource, true);
    addImportMap(importer.linker);
    return made;
  });
  return import(linked, options);
}

function meta(id: string, from: string, url: string): object {
  function resolve(specifier: unknown): string {
    const found = mapped(`${specifier}`, from, importers.get(id)!.maps());
    const resolved = found ?? asUrl(`${specifier}`, url);
    if (resolved === null) {
      throw new TypeError(`Failed to resolve module specifier "${specifier}".`);
    }
    return resolved;
  }
  return once(metas, `${id} ${url}`, () => ({ url, resolve }));
}

/** Closes the cycles among the modules that were just linked. */
export function addImportMap(linker: Linker): void {
  const text = linker.takeImportMap();
  if (text) {
    document.head.appendChild(element('script', { type: 'importmap', text })).remove();
  }
}
