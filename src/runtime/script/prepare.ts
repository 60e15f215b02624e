/** Does every download of a script output, side by side, before anything of it runs. */

import { addressOf, mirrored, nameOf } from '../../browser/address';
import type { Address } from '../../browser/address';
import { assetText } from '../../browser/assets';
import { UnreachableError } from '../../browser/download';
import { OutputError } from '../../browser/problem';
import { BUNDLED_NAMES } from '../../format/payload';
import type { ScriptEntry, ScriptPayload, Source } from '../../format/payload';
import { parseHtml, typeOf } from '../guest/html';
import type { Plan, Step, Style, Tag } from '../guest/protocol';
import { isOwn } from './files';
import type { Files } from './files';
import type { Functions } from './functions';
import { rebase } from './styles';

const NOTEBOOK: Address = { path: '' };
const imports = () => import('./imports');

export async function prepare(
  payload: ScriptPayload,
  files: Files
): Promise<Omit<Plan, keyof Functions>> {
  const uuid = crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36).padStart(14, 'u');
  const { loadTimeout, mirrors } = files.host.settings();
  const { html, width, height, debug, console, options } = payload;
  const page = parseHtml(html);

  const [styles, scripts, htmlStyles, htmlScripts, base] = await Promise.all([
    Promise.all(payload.css.map((source, index) => loadStyle(source, `css[${index}]`, files))),
    Promise.all(
      payload.scripts.map(async (entry, index) => ({
        step: await loadScript(entry, `scripts[${index}]`, files),
        name: entry.name
      }))
    ),
    Promise.all(page.styles.map(node => loadStyle(sourceOf(node, 'href'), 'html', files))),
    Promise.all(
      page.scripts.map((node, index) =>
        loadScript(entryOf(node), `html script ${index + 1}`, files, uuid)
      )
    ),
    folderUrl(files)
  ]);

  return {
    ...{ uuid, base, html, width, height, debug, console, options, timeout: loadTimeout },
    ...{ styles, scripts, htmlStyles, htmlScripts },
    importMaps: page.importMaps.map(({ text }) =>
      text.replace(/(?<=:\s*")https?:[^"]*/g, url => mirrored(url, mirrors))
    )
  };
}

function sourceOf(node: Element, attribute: string): Source {
  const src = node.getAttribute(attribute)?.trim();
  return src ? { src } : { code: node.textContent ?? '' };
}

function entryOf(node: Element): ScriptEntry {
  const integrity = node.getAttribute('integrity') || undefined;
  return { ...sourceOf(node, 'src'), module: typeOf(node) === 'module', integrity };
}

/** Inline code runs once a page in shadow roots, unless it has an `owner`. */
async function loadScript(
  entry: ScriptEntry,
  member: string,
  files: Files,
  owner = ''
): Promise<Step> {
  if ('code' in entry) {
    const file = { key: owner + entry.code, name: member };
    return entry.module
      ? (await imports()).loadGraph({ ...file, address: NOTEBOOK, text: entry.code }, files)
      : { ...file, type: 'classic', own: true, code: entry.code };
  }
  if (BUNDLED_NAMES.some(name => name === entry.src)) {
    const code = await assetText(files.host, `${entry.src}.js`);
    return { type: 'classic', key: entry.src, name: entry.src, own: false, code };
  }
  const address = checkedAddress(entry.src, member);
  if (entry.module) {
    const [file, { loadGraph }] = await Promise.all([
      files.text(address, entry.integrity),
      imports()
    ]);
    return loadGraph(file, files);
  }
  try {
    const { key, name, url, text } = await files.text(address, entry.integrity);
    return { type: 'classic', key, name, url, own: 'path' in address, code: text };
  } catch (error) {
    if (entry.integrity) {
      throw error;
    }
    return tagInstead(address, error, files);
  }
}

async function loadStyle(source: Source, member: string, files: Files): Promise<Style> {
  if ('code' in source) {
    return { type: 'text', text: await rebase(source.code, NOTEBOOK, files) };
  }
  const address = checkedAddress(source.src, member);
  try {
    const file = await files.text(address);
    return { type: 'text', text: await rebase(file.text, file.address, files, [file.name]) };
  } catch (error) {
    return tagInstead(address, error, files);
  }
}

/** A server that sends no CORS header looks unreachable to `fetch`, yet serves a tag. */
async function tagInstead(address: Address, error: unknown, files: Files): Promise<Tag> {
  const url = await files.locate(address);
  if (!(error instanceof UnreachableError) || 'path' in address || isOwn(url)) {
    throw error;
  }
  return { type: 'tag', key: url, name: nameOf(address), url };
}

function checkedAddress(src: string, member: string): Address {
  try {
    return addressOf(src);
  } catch {
    throw new OutputError(`"${member}" is not a valid URL: ${src}`);
  }
}

async function folderUrl(files: Files): Promise<string | undefined> {
  const url = files.reach === 'all' ? await files.locate({ path: '_' }).catch(() => '') : '';
  return /^(http|file)/.test(url) ? new URL('.', url).href : undefined;
}
