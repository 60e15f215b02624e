/** Makes a stylesheet independent of where it came from. */

import type { Address } from '../../../browser/address';
import { MISSING, type Answer, type Part, type Resource, type Step } from '../../guest/protocol';
import { isSelfContained } from '../../guest/requests/uses';
import type { TextFile } from '../files';
import { checkStylesheet } from '../npm';
import { loadFile } from './addresses';
import { cssAddresses } from './css-tokens';
import { edited, orNote, resourceOf, type Edit, type Loading } from './loading';
import { tagInstead } from './scripts';

const EMPTY = 'data:text/css,';
const PICTURE = /\.(png|gif|jpe?g|webp|avif)($|[?#])/i;

export async function loadStylesheet(
  address: Address,
  loading: Loading,
  integrity?: string,
  importers: string[] = []
): Promise<Step> {
  let file: TextFile;
  try {
    file = await loading.files.text(address, integrity);
  } catch (error) {
    return integrity ? Promise.reject(error) : tagInstead(address, error, loading);
  }
  if (file.name.startsWith('npm:')) {
    checkStylesheet(file);
  }
  return importers.includes(file.key)
    ? { type: 'tag', key: EMPTY, name: file.name, url: EMPTY }
    : stylesheetOf(file, loading, importers);
}

export async function stylesheetOf(
  file: TextFile,
  loading: Loading,
  importers: string[] = []
): Promise<Resource> {
  const parts = await rebase(file.text, file.from, loading, [...importers, file.key]);
  return { ...resourceOf('css', file), ...(parts && { parts }) };
}

/**
 * `css` with each address made one that the guest can load. Without `importers`, it stays in the
 * document, where an address may do as it is.
 */
export async function rebase(
  css: string,
  from: string,
  loading: Loading,
  importers?: string[]
): Promise<Answer> {
  async function imported(reference: string): Promise<Answer> {
    const address = await loading.files.addressOf(reference, from);
    const step = await loadStylesheet(address, loading, undefined, importers);
    return [step.type === 'tag' ? step.url : step];
  }

  async function named(reference: string): Promise<Answer> {
    const label = new URL(reference, from).href;
    const plain = !importers && PICTURE.test(reference);
    const parts = await loadFile(reference, from, loading, { plain, label });
    return parts ?? (importers && [label]);
  }

  const edits = await Promise.all(
    cssAddresses(css)
      .filter(({ reference }) => !isSelfContained(reference))
      .map(async ({ start, end, reference, isImport }): Promise<Edit<Part>[]> => {
        const parts = await (isImport
          ? orNote(imported(reference), [EMPTY], loading)
          : // Stylesheets name many files that are never needed, such as fonts in old formats.
            named(reference).catch(() => [`${MISSING}#${encodeURI(reference)}`]));
        return parts ? [[start, end, 'url("', ...parts.map(quoted), '")']] : [];
      })
  );
  return edits.some(edit => edit.length > 0) ? edited(css, edits.flat()) : undefined;
}

function quoted(part: Part): Part {
  return typeof part === 'string' ? part.replace(/["\\\n<]/g, encodeURIComponent) : part;
}
