import { TokenType, tokenize } from '@csstools/css-tokenizer';
import type { Names, Origin } from './names';

const TAKES_ADDRESS = /^(url|src|(-webkit-)?image-set)$/i;

/** Adds the files that a stylesheet, or a `style` attribute, names. */
export function readStyles(css: string, origin: Origin, names: Names): void {
  if (!/url|src|image-set|@import|\\/i.test(css)) {
    return;
  }
  const functions: string[] = [];
  let importing = false;
  for (const token of tokenize({ css })) {
    const [type] = token;
    const isAddress = importing || TAKES_ADDRESS.test(functions.at(-1) ?? '');
    if (type === TokenType.URL || (type === TokenType.String && isAddress)) {
      names.references.push({ name: token[4].value, use: importing ? 'style' : 'data', origin });
      importing = false;
    } else if (type === TokenType.AtKeyword) {
      importing = token[4].value.toLowerCase() === 'import';
    } else if (type === TokenType.Function || type === TokenType.OpenParen) {
      functions.push(token[4]?.value ?? '');
    } else if (type === TokenType.CloseParen) {
      functions.pop();
    } else if (type === TokenType.Semicolon) {
      importing = false;
    }
  }
}
