import { problemOf } from '../../../browser/problem';
import type { Resource } from '../../guest/protocol';
import type { ImportMap } from '../../guest/requests/import-map';
import type { Files, TextFile } from '../files';

/** What one output's downloads share. */
export interface Loading {
  /** The output's id. */
  id: string;
  files: Files;
  maps: ImportMap[];
  /** The output has no document of its own, so no address can stay relative. */
  inShadow: boolean;
  /** When the guest adds the import map that a cycle of modules needs: before any module, or later. */
  importMap: 'first' | 'late' | 'never';
  note(message: string): void;
}

/** Text from the payload, as a file. */
export function inlineFile(text: string, name: string, from: string): TextFile {
  return { key: `${from} ${text}`, name, from, own: true, text };
}

export function resourceOf(type: Resource['type'], file: TextFile): Resource {
  const { key, name, url, own, text } = file;
  return { type, key, name, url, own, parts: [text] };
}

/** Notes why `loaded` failed, if it does, and gives `instead`. */
export function orNote<T>(loaded: Promise<T>, instead: T, { note }: Loading): Promise<T> {
  return loaded.catch(error => {
    note(problemOf(error).message);
    return instead;
  });
}

export type Edit<T> = [start: number, end: number, ...replacement: T[]];

/** `text`, with `edits` that do not overlap. */
export function edited<T>(text: string, edits: Edit<T>[]): (T | string)[] {
  const parts: (T | string)[] = [];
  let at = 0;
  for (const [start, end, ...replacement] of edits.sort((a, b) => a[0] - b[0])) {
    parts.push(text.slice(at, start), ...replacement);
    at = end;
  }
  return [...parts, text.slice(at)];
}
