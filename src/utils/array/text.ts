import { checkCount, checkList, checkNumber, wrong } from '../check';

type Lines = string | Iterable<string>;

function lines(name: string, text: Lines): readonly string[] {
  if (typeof text === 'string') {
    // Blank lines around a table go, but a row's own spaces stay: they are part of a column.
    const all = text.split(/\r?\n/);
    const filled = all.map(line => line.trim() !== '');
    return all.slice(filled.indexOf(true), filled.lastIndexOf(true) + 1);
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

/** Cuts a fixed-width table into its columns. A string among the widths stands for its length. */
export function extractFromHardSpacedTable(
  text: Lines,
  widths: Iterable<number | string>
): string[][] {
  const name = 'array.extractFromHardSpacedTable';
  const list = lines(name, text);
  let end = 0;
  return checkList(name, 'widths', widths).map(column => {
    const width = typeof column === 'string' ? column.length : column;
    checkCount(name, 'each width', width);
    end += width;
    return list.map(line => line.slice(end - width, end));
  });
}
