/** Does every download of a script output, side by side, before anything of it runs. */

import { isBundled } from '../../format/bundled';
import type { ScriptEntry, ScriptPayload, Source } from '../../format/payload';
import type { Piece, Plan, Step } from '../guest/protocol';
import { namedAddress } from './files';
import type { Functions } from './functions';
import { inlineFile, type Loading } from './load/loading';
import { loadPage, readPage } from './load/page';
import { loadBundled, loadScript, scriptOf } from './load/scripts';
import { loadStylesheet, stylesheetOf } from './load/styles';

export async function prepare(
  payload: ScriptPayload,
  outer: Loading
): Promise<Omit<Plan, keyof Functions>> {
  const { folder, host } = outer.files;
  const { loadTimeout, mirrors } = host.settings();
  const { width, height, debug, console, options, onReady = '' } = payload;
  const read = readPage(payload.html, folder.url);
  const loading = { ...outer, maps: read.maps };

  const [styles, scripts, page] = await Promise.all([
    Promise.all(payload.css.map((source, index) => styleOf(source, `css[${index}]`, loading))),
    Promise.all(
      payload.scripts.map(async (entry, index) => ({
        step: await entryOf(entry, `scripts[${index}]`, loading),
        name: entry.name
      }))
    ),
    loadPage(read, payload.scripts.length > 0 && !loading.inShadow, loading)
  ]);

  const texts = [onReady, ...ownTexts({ styles, scripts, page })];
  const mentions = (word: string) => texts.some(text => text.includes(word));
  return {
    ...{ uuid: loading.id, width, height, debug, console, options, styles, scripts, page },
    timeout: loadTimeout,
    routes: {
      folder: folder.url,
      prefixes: [folder.root, 'npm:', ...Object.keys(mirrors)],
      query: folder.query
    },
    themed: !page.whole || /\b(theme|onTheme)\b/.test(onReady) || mentions('--jp-'),
    reloads: mentions('location.reload'),
    usesRoot: !page.whole || /\brootEl\b/.test(onReady)
  };
}

async function entryOf(entry: ScriptEntry, member: string, loading: Loading): Promise<Step> {
  const kind = entry.module ? 'module' : 'either';
  if ('code' in entry) {
    return scriptOf(inlineFile(entry.code, member, loading.files.folder.url), kind, loading);
  }
  return isBundled(entry.src)
    ? loadBundled(entry.src, loading)
    : loadScript(namedAddress(entry.src, member), kind, loading, entry.integrity);
}

async function styleOf(source: Source, member: string, loading: Loading): Promise<Step> {
  return 'code' in source
    ? stylesheetOf(inlineFile(source.code, member, loading.files.folder.url), loading)
    : loadStylesheet(namedAddress(source.src, member), loading);
}

/** The user's own markup, scripts and stylesheets. */
export function ownTexts({ styles, scripts, page }: Pick<Plan, 'styles' | 'scripts' | 'page'>) {
  const steps = scripts.map(({ step }) => step);
  return [...styles, ...steps, ...page.markup, ...page.late.flat()].flatMap(textsOf);
}

/** The user's own text in `piece`, short of what a file imports. */
function textsOf(piece: Piece | Step): string[] {
  if (typeof piece === 'string' || piece instanceof Blob) {
    return typeof piece === 'string' ? [piece] : [];
  }
  switch (piece.type) {
    case 'tag':
      return [];
    case 'inline':
      return [piece.original];
    case 'attribute':
      return piece.parts.flatMap(textsOf);
    default:
      return piece.own ? piece.parts.filter(part => typeof part === 'string') : [];
  }
}
