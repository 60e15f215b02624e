/** Downloads a script, whether a payload, a tag or a worker names it. */

import { nameOf, type Address } from '../../../browser/address';
import { UnreachableError } from '../../../browser/download';
import { isBundled } from '../../../format/bundled';
import { asImported } from '../../../format/npm';
import type { Resource, Step, Tag } from '../../guest/protocol';
import type { TextFile } from '../files';
import { bundledFile, codeFile } from './bundled';
import { resourceOf, type Loading } from './loading';

/** Code with no match needs no lexer, which is a download of its own. */
const MAYBE_MODULAR =
  /\bimport\s*[({*"'.]|\bimport\s+[\w$]+\s*(,|from\b)|\bexport\s*[{*]|\bexport\s+(default|const|let|var|function|class|async)\b/;

let searched: { text: string; found: boolean } | undefined;

export type ScriptKind = 'classic' | 'module' | 'either';

export async function scriptOf(
  file: TextFile,
  kind: ScriptKind,
  loading: Loading
): Promise<Resource> {
  if (kind !== 'module' && (isBundled(file.key) || !mayBeModular(file))) {
    return resourceOf('classic', file);
  }
  const { lex, loadGraph, hookedScript } = await import('./modules');
  const isModule = kind === 'either' ? (await lex(file.text)).isModule : kind === 'module';
  return isModule ? loadGraph(file, loading) : hookedScript(file, loading);
}

/** Many outputs name one library, which is searched once. */
function mayBeModular({ text }: TextFile): boolean {
  searched = searched?.text === text ? searched : { text, found: MAYBE_MODULAR.test(text) };
  return searched.found;
}

export async function loadBundled(name: string, loading: Loading): Promise<Resource> {
  return resourceOf('classic', await bundledFile(name, loading));
}

export async function loadScript(
  address: Address,
  kind: ScriptKind,
  loading: Loading,
  integrity?: string
): Promise<Step> {
  let file: TextFile;
  try {
    const isImported = kind === 'module' && 'url' in address;
    file = await codeFile(
      isImported ? { url: asImported(address.url) } : address,
      loading,
      integrity
    );
  } catch (error) {
    if (integrity || kind === 'module') {
      throw error;
    }
    return tagInstead(address, error, loading);
  }
  return scriptOf(file, kind, loading);
}

/** A server that sends no CORS header looks unreachable to `fetch`, yet serves a tag. */
export async function tagInstead(
  address: Address,
  error: unknown,
  { files }: Loading
): Promise<Tag> {
  const url = error instanceof UnreachableError && (await files.forTag(address));
  if (!url) {
    throw error;
  }
  return { type: 'tag', key: url, name: nameOf(address), url };
}

const IMPORT_SCRIPTS = /\bimportScripts\s*\(((?:\s*(?:"[^"\n]*"|'[^'\n]*')\s*,?)+)\s*\)/g;

/**
 * A classic worker's script, and then the URL and script of each literal that it gives to
 * `importScripts`, which cannot wait for a download.
 */
export async function loadWorker(
  address: Address,
  loading: Loading
): Promise<(string | Resource)[]> {
  const { files } = loading;
  const first = await files.text(address);
  const seen = new Set<string>();

  async function imported({ text }: TextFile): Promise<(string | Resource)[]> {
    const lists = [...text.matchAll(IMPORT_SCRIPTS)].map(([, list = '']) => list);
    const names = lists.flatMap(list => list.match(/"[^"]*"|'[^']*'/g) ?? []);
    const found = await Promise.allSettled(
      names.map(async quoted => {
        const { href } = new URL(quoted.slice(1, -1), first.from);
        if (seen.size === seen.add(href).size) {
          return [];
        }
        const file = await files.text(await files.addressOf(href, first.from));
        return [href, await scriptOf(file, 'classic', loading), ...(await imported(file))];
      })
    );
    // The worker fails when it comes to a file that is missing, if it does.
    return found.flatMap(result => (result.status === 'fulfilled' ? result.value : []));
  }
  return [await scriptOf(first, 'classic', loading), ...(await imported(first))];
}
