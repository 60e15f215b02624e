/** A payload carries the lowest version that can read it. The twin of htmlscript/_format/version.py. */

import { fieldsOf, isAbsent, isRecord } from './members';

type Raw = Record<string, unknown>;

/** Each feature that a version added, and how to tell that a payload uses it. */
const FEATURES: [version: number, isUsed: (payload: Raw) => boolean][] = [
  [2, namesPackage],
  [2, hasModel],
  [2, hasColumns]
];

export function versionNeeded(payload: Raw): number {
  return Math.max(1, ...FEATURES.filter(([, isUsed]) => isUsed(payload)).map(([needed]) => needed));
}

function hasModel({ stateJson, calls, onReady }: Raw): boolean {
  const isModule = typeof onReady === 'string' && /^[ \t]*export\s+default\b/m.test(onReady);
  return !isAbsent(stateJson) || !isAbsent(calls) || isModule;
}

/** Inside a string the quotes would be escaped, so this matches only a tag. */
const COLUMNS = /"\$htmlscript"\s*:\s*\[\s*"(table|array|codes)"/;

function hasColumns({ dataJson, labelsJson }: Raw): boolean {
  return [dataJson, labelsJson].some(text => typeof text === 'string' && COLUMNS.test(text));
}

const ADDRESS = /^\s*npm:/;
/** As a string in code, an attribute's value, or in `url()`. */
const IN_TEXT = /["'`(=]npm:\S/;

function namesPackage({ scripts, css, html, onReady, utilityFunctions }: Raw): boolean {
  const entries = [scripts, css].flat().map(entry => (isRecord(entry) ? entry : { src: entry }));
  const functions = Object.values(fieldsOf(utilityFunctions));
  const matches = (pattern: RegExp) => (text: unknown) =>
    typeof text === 'string' && pattern.test(text);
  return (
    entries.map(({ src }) => src).some(matches(ADDRESS)) ||
    [html, onReady, ...functions, ...entries.map(({ code }) => code)].some(matches(IN_TEXT))
  );
}
