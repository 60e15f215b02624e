import { checkCount, checkList, checkNumber, wrong } from '../check';

type Lines = string | Iterable<string>;

function lines(name: string, text: Lines): readonly string[] {
  if (typeof text === 'string') {
    // Blank lines around a table go, but the first row's indent stays: it is part of a column.
    const all = text.trimEnd().split(/\r?\n/);
    const start = all.findIndex(line => line.trim() !== '');
    return start < 0 ? [] : all.slice(start);
  }
  const list = checkList(name, 'text that is not a string', text);
  for (const line of list) {
    if (typeof line !== 'string') {
      throw wrong(name, 'each line', 'a string', line);
    }
  }
  return list;
}

/** From each line, `length` characters from `start`, or the rest of the line. */
export function multiLineSubstr(text: Lines, start: number, length?: number | null): string[] {
  const name = 'array.multiLineSubstr';
  const list = lines(name, text);
  checkNumber(name, 'start', start);
  checkCount(name, 'length', length ?? 0);
  return list.map(line => line.slice(start).slice(0, length ?? undefined));
}

/** From each line, the characters from `start` up to `end`, or the rest of the line. */
export function multiLineSubstring(text: Lines, start: number, end?: number | null): string[] {
  const name = 'array.multiLineSubstring';
  const list = lines(name, text);
  checkNumber(name, 'start', start);
  checkNumber(name, 'end', end ?? 0);
  return list.map(line => line.substring(start, end ?? undefined));
}

/** Cuts a fixed-width table into its columns. */
export function extractFromHardSpacedTable(text: Lines, widths: Iterable<number>): string[][] {
  const name = 'array.extractFromHardSpacedTable';
  const list = lines(name, text);
  let end = 0;
  return checkList(name, 'widths', widths).map(width => {
    checkCount(name, 'each width', width);
    end += width;
    return list.map(line => line.slice(end - width, end));
  });
}
