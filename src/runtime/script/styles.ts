/** Makes a stylesheet independent of where it came from. */

import { addressOf, nameOf } from '../../browser/address';
import type { Address } from '../../browser/address';
import { dataUrl } from '../../browser/data-url';
import { UnreachableError } from '../../browser/download';
import type { Files } from './files';

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const URL_TOKEN = String.raw`url\(\s*(?:${STRING}|[^'"()\s]*)\s*\)`;
/** Comments and strings are matched only to be passed over. */
const TOKENS = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|@import\s*(${URL_TOKEN}|${STRING})([^;{]*);?|(${URL_TOKEN})|${STRING}`,
  'gi'
);

/** `css` with its imports inlined and each `url()` made one that the guest can load. */
export async function rebase(
  css: string,
  from: Address,
  files: Files,
  importers: string[] = []
): Promise<string> {
  const matches = [...css.matchAll(TOKENS)];
  const kept: string[] = [];
  const replacements = await Promise.all(
    matches.map(async ([token, imported, condition = '', url]) => {
      if (imported) {
        const address = addressOf(unquote(imported), from);
        const text = await inline(address, condition.trim(), files, importers);
        if (text === undefined) {
          kept.push(`@import ${cssUrl(await files.locate(address))} ${condition};`);
        }
        return text ?? '';
      }
      return url ? rebaseUrl(url, from, files) : token;
    })
  );
  let index = 0;
  return kept.join('') + css.replace(TOKENS, () => replacements[index++]!);
}

/** Gives nothing where the browser has to do the importing. */
async function inline(
  address: Address,
  condition: string,
  files: Files,
  importers: string[]
): Promise<string | undefined> {
  if (importers.includes(nameOf(address))) {
    return '';
  }
  if (/^(layer|supports)\b/i.test(condition)) {
    return undefined;
  }
  try {
    const file = await files.text(address);
    const text = await rebase(file.text, file.address, files, [...importers, file.name]);
    return condition ? `@media ${condition} {${text}}` : text;
  } catch (error) {
    if (error instanceof UnreachableError && 'url' in address) {
      return undefined;
    }
    throw error;
  }
}

async function rebaseUrl(token: string, from: Address, files: Files): Promise<string> {
  const reference = unquote(token);
  if (/^(#|data:|blob:|$)/i.test(reference)) {
    return token;
  }
  try {
    const address = addressOf(reference, from);
    const file = await files.forGuest(address);
    if (typeof file !== 'string') {
      return cssUrl(await dataUrl(file));
    }
    // A picture needs no XSRF token, and Leaflet finds its icons by the end of this URL.
    const isPicture = 'path' in address && /\.(png|gif|jpe?g|webp)$/i.test(address.path);
    return cssUrl(isPicture ? file.replace(/\?_xsrf=[^&]*$/, '') : file);
  } catch {
    // Stylesheets name many files that are never needed, such as fonts in old formats.
    return cssUrl('data:,');
  }
}

function unquote(token: string): string {
  const inner = token.replace(/^url\((.*)\)$/is, '$1').trim();
  return inner.replace(/^(["'])(.*)\1$/s, '$2').replace(/\\([^\da-f])/gi, '$1');
}

function cssUrl(url: string): string {
  return `url(${JSON.stringify(url)})`;
}
