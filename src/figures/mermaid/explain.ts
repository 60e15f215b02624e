import { OutputError, problemOf } from '../../browser/problem';
import { isRecord } from '../../format/members';
import { overLimit } from '../diagram/drawing';
import type { DrawRequest } from '../diagram/drawing';
import { sourceLine } from './lines';

/** Milliseconds to spend on finding the line of an error that names none. */
const SEARCH_TIME = 1500;
const MAX_EXPECTED = 6;

/** What Mermaid threw, as a message with its line. `render` draws another source alike. */
export async function explain(
  error: unknown,
  { source, limits }: DrawRequest,
  render: (source: string) => Promise<unknown>
): Promise<OutputError> {
  const message = messageOf(error);
  const at = (line: number | undefined, text: string, hint?: string) =>
    new OutputError(text, { hint, excerpt: line ? { label: 'Mermaid', source, line } : undefined });

  if (message.startsWith('Edge limit exceeded')) {
    return overLimit('diagramMaxEdges', limits);
  }
  if (message.startsWith('No diagram type detected')) {
    const hint = 'Start with one, such as "flowchart LR" or "sequenceDiagram".';
    return at(sourceLine(source, 1), 'Mermaid does not know this type of diagram.', hint);
  }
  const yaml = isRecord(error) && isRecord(error.mark) ? error : undefined;
  const reported = yaml ? undefined : /\b(?:on|at) line (\d+)/i.exec(message)?.[1];
  if (reported) {
    const line = sourceLine(source, Number(reported));
    return at(line, `Mermaid cannot parse line ${line}: ${reasonIn(message)}`);
  }
  const [summary] = message.split('\n');
  const line = await firstLineWith(summary, source, render);
  return at(line, `Mermaid cannot draw this diagram: ${summary}`);
}

function messageOf(error: unknown): string {
  return isRecord(error) && typeof error.message === 'string'
    ? error.message
    : problemOf(error).message;
}

/** Without the parser's own line numbers and excerpt, which are of the text as it cleaned it. */
function reasonIn(message: string): string {
  const [, expected, found] = /^Expecting (.*), got (.*)$/m.exec(message) ?? [];
  if (expected && found) {
    const names = expected.split(', ');
    const more = names.length > MAX_EXPECTED ? ', …' : '';
    // The parsers know the end by its name, or only by its number.
    const token = ["'1'", "'EOF'"].includes(found) ? 'the end of the diagram' : found;
    return `expected ${names.slice(0, MAX_EXPECTED).join(', ')}${more} but found ${token}.`;
  }
  const reason = message
    .replace(/\n.*\n-*\^/, ' ')
    .replace(/^[^]*?\b(?:on|at) line \d+(, column (\d+|\?))?[:.]?\s*/i, '')
    .replace(/\s(Parse|Lexer) error on line[^]*/, '')
    .replace(/Expecting: one of these possible Token sequences:[^]*but found:/, 'unexpected');
  return reason.trim() || message;
}

/** The line at which the start of `source` first fails with `summary`, by bisection. */
async function firstLineWith(
  summary: string | undefined,
  source: string,
  render: (source: string) => Promise<unknown>
): Promise<number | undefined> {
  const lines = source.split('\n');
  // Front matter is read only when it is closed, and then all at once.
  const [, yamlLine] = /\((\d+):\d+\)$/.exec(summary ?? '') ?? [];
  const frontMatter = lines[0]?.trim() === '---' ? lines.indexOf('---', 1) + 1 : 0;
  const deadline = performance.now() + SEARCH_TIME;
  let [good, bad] = [0, lines.length];
  while (bad - good > 1) {
    if (performance.now() > deadline) {
      return undefined;
    }
    const middle = (good + bad) >> 1;
    const fails = await render(`${lines.slice(0, middle).join('\n')}\n`).then(
      () => false,
      error => messageOf(error).split('\n')[0] === summary
    );
    [good, bad] = fails ? [good, middle] : [middle, bad];
  }
  return yamlLine && bad === frontMatter ? Number(yamlLine) + 1 : bad;
}
