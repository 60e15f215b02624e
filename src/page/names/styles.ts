import { cssAddresses } from '../../runtime/script/load/css-tokens';
import type { Names, Origin } from './names';

/** A `data:` URL names no file, and the engine runs out of memory in finding a long one. */
const EMBEDDED =
  /"data:[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'data:[^'\\\n]*(?:\\[^][^'\\\n]*)*'|data:(?<=\(\s*data:)[^)\\]*(?:\\[^][^)\\]*)*/gi;

/** Adds the files that a stylesheet, or a `style` attribute, names. */
export function readStyles(css: string, origin: Origin, names: Names): void {
  if (!/url\(|image-set|@import/i.test(css)) {
    return;
  }
  for (const { reference, isImport } of cssAddresses(css.replace(EMBEDDED, '"data:,"'))) {
    names.references.push({ name: reference, use: isImport ? 'style' : 'data', origin });
  }
}
