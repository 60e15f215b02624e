import { OutputError } from '../../../browser/problem';
import { overLimit, type DrawRequest } from '../../diagram/drawing';
import { complaintOf, summaryOf, type Complaint } from './complaint';
import { fixesFor, typeOf, type Fix, type Place } from './fixes';
import { firstLine } from './lines';

/** Each rejects as Mermaid does. */
export type Tools = Record<'parse' | 'render', (source: string) => Promise<unknown>>;

/** Seconds to spend on finding the line and the fix. */
const SEARCH_TIME = 4;
/** How many further mistakes to mend, to see that the first fix leads somewhere. */
const LOOK_AHEAD = 3;
const OTHER_LANGUAGE = /^\s*(@start|(strict )?digraph\b|\w+=>\w)/;

/** What Mermaid threw, as a message with its line and, where one is found, a fix that parses. */
export async function explain(
  error: unknown,
  { source, limits, timeout }: Pick<DrawRequest, 'source' | 'limits' | 'timeout'>,
  { parse, render }: Tools
): Promise<OutputError> {
  const summary = summaryOf(error);
  if (summary.startsWith('Edge limit exceeded')) {
    return overLimit('diagramMaxEdges', limits);
  }
  const deadline = performance.now() + 1000 * Math.min(SEARCH_TIME, timeout / 4);
  const hasTime = () => performance.now() < deadline;
  const at = (line: number | undefined, text: string, hint?: string) =>
    new OutputError(text, { hint, excerpt: line ? { label: 'Mermaid', source, line } : undefined });

  const complaint = complaintOf(error, source);
  const line = complaint.line ?? (await firstLineWith(summary, source, render, hasTime));
  if (!complaint.isSyntax) {
    return at(line, `Mermaid cannot draw this diagram: ${complaint.reason}.`);
  }
  const first = source.split('\n')[firstLine(source) - 1] ?? '';
  const fix =
    line && !OTHER_LANGUAGE.test(first)
      ? await findFix(source, { ...complaint, line }, parse, hasTime)
      : undefined;
  if (fix) {
    return at(fix.line, `Mermaid cannot parse line ${fix.line}: ${fix.reason}.`, fix.hint);
  }
  if (complaint.isUntyped) {
    const hint = 'Start with one, such as "flowchart LR" or "sequenceDiagram".';
    return at(line, 'Mermaid does not know this type of diagram.', hint);
  }
  const example = typeOf(source)?.example;
  const place = line ? `line ${line}` : 'this diagram';
  return at(
    line,
    `Mermaid cannot parse ${place}: ${complaint.reason}.`,
    example && `A typical line of this type of diagram is: ${example}`
  );
}

/** A fix after which `source` parses, or else one that takes the parser on to another mistake. */
async function findFix(
  source: string,
  place: Place,
  parse: Tools['parse'],
  hasTime: () => boolean,
  depth = 0
): Promise<Fix | undefined> {
  const { line } = place;
  const wasHeader = place.isUntyped || !typeOf(source);
  const partial: { fix: Fix; next: Complaint }[] = [];
  for (const fix of fixesFor(source, place)) {
    if (!hasTime()) {
      break;
    }
    const next = await parse(fix.source).then(
      () => undefined,
      error => complaintOf(error, fix.source)
    );
    // A complaint that is not of syntax comes once the grammar is satisfied.
    if (!next?.isSyntax) {
      return fix;
    }
    if (
      (wasHeader && !next.isUntyped) ||
      (next.line ?? 0) > Math.max(line, fix.line) ||
      (next.atEnd && fix.line === line)
    ) {
      partial.push({ fix, next });
    }
  }
  for (const { fix, next } of depth < LOOK_AHEAD ? partial : []) {
    if (
      next.line &&
      (await findFix(fix.source, { ...next, line: next.line }, parse, hasTime, depth + 1))
    ) {
      return fix;
    }
  }
  // An edit that opens a quote also takes the parser further, but only to the end.
  return partial.find(
    ({ fix, next }) => !fix.isBold && !next.atEnd && (next.line ?? 0) > Math.max(line, fix.line)
  )?.fix;
}

/** The line at which the start of `source` first fails with `summary`, by bisection. */
async function firstLineWith(
  summary: string,
  source: string,
  render: Tools['render'],
  hasTime: () => boolean
): Promise<number | undefined> {
  const lines = source.split('\n');
  // Front matter is read only when it is closed, and then all at once.
  const [, yamlLine] = /\((\d+):\d+\)$/.exec(summary) ?? [];
  const frontMatter = lines[0]?.trim() === '---' ? lines.indexOf('---', 1) + 1 : 0;
  let [good, bad] = [0, lines.length];
  while (bad - good > 1) {
    if (!hasTime()) {
      return undefined;
    }
    const middle = (good + bad) >> 1;
    const fails = await render(`${lines.slice(0, middle).join('\n')}\n`).then(
      () => false,
      error => summaryOf(error) === summary
    );
    [good, bad] = fails ? [good, middle] : [middle, bad];
  }
  return yamlLine && bad === frontMatter ? Number(yamlLine) + 1 : bad;
}
