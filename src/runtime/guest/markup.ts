/** Turns the pieces of a page into text, and remembers what its author wrote. */

import type { Linker } from './code/link';
import type { Piece } from './protocol';

/** For each value that stands in for an address, or for a script's text: the original. */
export type Originals = Map<string, string | null>;

export function markupOf(pieces: Piece[], linker: Linker, originals: Originals): string {
  const written = pieces.map(piece => {
    if (typeof piece === 'string' || piece instanceof Blob) {
      return linker.text([piece]);
    }
    if (piece.type === 'inline') {
      const code = linker.code(piece.code).join('');
      // As the parser will have it.
      originals.set(code.replace(/\r\n?/g, '\n'), piece.original.replace(/\r\n?/g, '\n'));
      return code;
    }
    if (piece.type !== 'attribute') {
      return linker.url(piece);
    }
    const [first] = piece.parts;
    // A module's URL is its identity. Any other script's may show which tag it is.
    const isLabelled = typeof first === 'object' && 'type' in first && first.type !== 'module';
    const value = linker.text(piece.parts) + (isLabelled ? `#${piece.original}` : '');
    if (value !== piece.original) {
      originals.set(value, piece.original);
    }
    return ` ${piece.name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  });
  return written.join('');
}

/** Once a script has started, its tag can be as it was written. */
export function restore(script: Element, originals: Originals): void {
  const [src, text] = [script.getAttributeNode('src'), originals.get(script.textContent ?? '')];
  const original = src ? originals.get(src.value) : undefined;
  if (original === null) {
    script.removeAttribute('src');
  } else if (src && original !== undefined) {
    src.value = original;
  }
  if (typeof text === 'string') {
    script.textContent = text;
  }
}
