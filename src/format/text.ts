/** Source text as people save and paste it. */

/** Decodes a text file: UTF-8 or UTF-16, else the declared `charset`, else Windows-1252. */
export function decodeText(bytes: Uint8Array, charset = 'windows-1252'): string {
  const [first, second] = bytes;
  // Source files start with an ASCII character, so a zero byte there is UTF-16 with no mark.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses € and curly quotes.
    return new TextDecoder(charset).decode(bytes, { stream: true });
  }
}

export function withoutMark(text: string): string {
  return text.replace(/^\uFEFF/, '');
}

/** Drops a byte-order mark, carriage returns and a Markdown fence. Indentation stays. */
export function tidyCode(text: string): string {
  const lines = withoutMark(text).split(/\r\n?|\n/);
  const filled = trimBlank(lines);
  const fence = /^(`{3,}|~{3,}(?!~))[^`]*$/.exec(filled[0]?.trim() ?? '')?.[1];
  const fenced = fence !== undefined && filled.length > 1 && filled.at(-1)?.trim() === fence;
  return (fenced ? filled.slice(1, -1) : lines).join('\n');
}

/** As `tidyCode`, and also drops common indentation and blank lines at both ends. */
export function tidy(text: string): string {
  const lines = trimBlank(tidyCode(text).split('\n'));
  let indent = Infinity;
  for (const line of lines.filter(isFilled)) {
    indent = Math.min(indent, line.search(/[^ \t]/));
  }
  return lines.map(line => line.slice(indent)).join('\n');
}

function isFilled(line: string): boolean {
  return line.trim() !== '';
}

function trimBlank(lines: string[]): string[] {
  return lines.slice(Math.max(lines.findIndex(isFilled), 0), lines.findLastIndex(isFilled) + 1);
}
