/** Finds what a module imports, downloads it, and cuts the code where the guest links it. */

import { init, parse } from 'es-module-lexer/minimal';
import type { ImportSpecifier } from 'es-module-lexer/minimal';
import { addressOf, isAddress } from '../../browser/address';
import type { Address } from '../../browser/address';
import { IMPORT_HOOK } from '../guest/protocol';
import type { ModuleFile, ModuleGraph } from '../guest/protocol';
import type { Files, TextFile } from './files';

/** A file, or code from the payload, which has no URL. */
export type ModuleText = Omit<TextFile, 'url'> & { url?: string };

const STATIC = -1;
const META = -2;

export async function loadGraph(entry: ModuleText, files: Files): Promise<ModuleGraph> {
  await init();
  const seen = new Set<string>();
  const modules: ModuleFile[] = [];

  async function visit({ text, ...file }: ModuleText): Promise<void> {
    if (seen.has(file.key)) {
      return;
    }
    seen.add(file.key);
    const mime = mimeOf(file.name);
    const own = 'path' in file.address;
    const parts = await cut(
      text,
      mime === 'text/javascript' ? importsOf(text) : [],
      async found => {
        if (found.d === META) {
          const url = file.url ?? (await files.locate({ path: '_' })).replace(/_(\?.*)?$/s, '');
          return [found.s, found.e, `({ ...import.meta, url: ${JSON.stringify(url)} })`];
        }
        if (found.d !== STATIC) {
          return hooked(found, file.key);
        }
        if (!isAddress(found.n ?? '')) {
          return [found.s, found.s, ''];
        }
        const imported = await files.text(addressOf(found.n ?? '', file.address));
        await visit(imported);
        return [found.s, found.e, { key: imported.key }];
      }
    );
    modules.push({ ...file, own, mime, parts });
  }

  await visit(entry);
  return { type: 'module', key: entry.key, name: entry.name, files: modules };
}

export async function loadModule(address: Address, files: Files): Promise<ModuleGraph> {
  return loadGraph(await files.text(address), files);
}

/** `code` with each `import()` going through the guest, as from the importer `key`. */
export async function hookImports(code: string, key: string): Promise<string> {
  await init();
  const dynamic = importsOf(code).filter(found => found.d >= 0);
  return (await cut(code, dynamic, async found => hooked(found, key))).join('');
}

type Part = ModuleFile['parts'][number];
type Edit = [start: number, end: number, Part];

function hooked(found: ImportSpecifier, key: string): Edit {
  return [found.ss, found.d + 1, `${IMPORT_HOOK}(${JSON.stringify(key)}, `];
}

async function cut(
  code: string,
  imports: readonly ImportSpecifier[],
  edit: (found: ImportSpecifier) => Promise<Edit>
): Promise<Part[]> {
  const edits = (await Promise.all(imports.map(edit))).sort((a, b) => a[0] - b[0]);
  const parts: Part[] = [];
  let at = 0;
  for (const [start, end, part] of edits) {
    parts.push(code.slice(at, start), part);
    at = end;
  }
  return [...parts, code.slice(at)];
}

function importsOf(code: string): readonly ImportSpecifier[] {
  try {
    return parse(code)[0];
  } catch {
    // The browser has a better message for the syntax error.
    return [];
  }
}

function mimeOf(name: string): string {
  const ending = /\.(json|css)($|\?)/.exec(name)?.[1];
  return ending === 'json' ? 'application/json' : `text/${ending ?? 'javascript'}`;
}
