/** What Mermaid throws, without the names that its parsers have for things. */

import { problemOf } from '../../../browser/problem';
import { fieldsOf, isRecord } from '../../../format/members';
import { firstLine, sourceLine } from './lines';

export interface Complaint {
  /** In the author's words, with no full stop. */
  reason: string;
  /** In the author's source. Many complaints name none. */
  line?: number;
  /** The text breaks the grammar, rather than saying something impossible. */
  isSyntax: boolean;
  /** The parser was still waiting for something when the text ended. */
  atEnd?: boolean;
  /** Mermaid found no type of diagram. */
  isUntyped?: boolean;
}

/** How Jison, Langium and Chevrotain begin. All that follows is in their own terms. */
const SYNTAX = /^(Pars(e|ing) (error|failed)|Lex(ical|er) error|Error (parsing|lexing))/i;
const PLACE = /\b(?:on|at) line (\d+)|^Line (\d+):/i;
const LONGEST_QUOTE = 30;

/** Other messages that speak of the code, and not of the diagram. */
const REWORDINGS: [RegExp, string][] = [
  [
    /^KaTeX parse error: (Undefined control sequence): (\S+).*/s,
    'a formula has the unknown command $2'
  ],
  [/^KaTeX parse error.*/s, 'a formula is not valid TeX. Check its braces and its commands'],
  [
    /^Trying to inactivate an inactive participant \((.*)\)/,
    '"$1" is deactivated, but is not active'
  ],
  [/^There can be only one root.*\("(.*)"\)/, 'there can be only one root. Indent "$1" under it'],
  [
    /^Diagrams beginning with ---.*/,
    'its front matter needs a line of --- before and after it, and then the diagram'
  ],
  [/^Invalid date:\s*(.*)/, '"$1" is not a date in the dateFormat of the chart'],
  [/^[A-Z]+(_[A-Z]+)+: /, ''],
  [/ at line \d+, column \d+( \[\d+,\d+\))?/g, ''],
  [/; previous declaration.*/, ''],
  [/^Line \d+: |^Error: |\.$/g, '']
];

export function complaintOf(error: unknown, source: string): Complaint {
  const message = messageOf(error);
  if (message.startsWith('No diagram type detected')) {
    return { reason: 'it has no type', line: firstLine(source), isSyntax: true, isUntyped: true };
  }
  if (isRecord(error) && isRecord(error.mark)) {
    const reason =
      'this is not valid YAML. Check its indentation, commas and quotes, and put text that holds signs in double quotes';
    return { reason, isSyntax: false };
  }
  const [, reported, reportedToo] = PLACE.exec(summaryOf(error)) ?? [];
  const number = Number(reported ?? reportedToo);
  const line = number ? sourceLine(source, number) : undefined;
  if (!SYNTAX.test(message)) {
    return { reason: plainly(error), line, isSyntax: false };
  }
  const found = foundIn(error, message);
  if (found === END) {
    const reason = 'the diagram ends before this is complete';
    return { reason, line: sourceLine(source, Infinity), isSyntax: true, atEnd: true };
  }
  return { reason: unexpected(found, source), line, isSyntax: true };
}

export function summaryOf(error: unknown): string {
  return messageOf(error).trim().split('\n')[0] ?? '';
}

function messageOf(error: unknown): string {
  return isRecord(error) && typeof error.message === 'string'
    ? error.message
    : problemOf(error).message;
}

function plainly(error: unknown): string {
  if (error instanceof TypeError || error instanceof RangeError || error instanceof DOMException) {
    return 'something that it needs is missing, or has a value that it cannot use';
  }
  return REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), summaryOf(error));
}

const END = Symbol();

/** The text at which the parser stopped. */
function foundIn(error: unknown, message: string): string | typeof END | undefined {
  const { hash, result } = fieldsOf(error);
  if (isRecord(hash) && hash.token) {
    // Jison knows the end by its name, or only by its number.
    return /^(EOF|1)$/.test(String(hash.token)) ? END : String(hash.text);
  }
  const [, upcoming, dashes = ''] = /\n(.*)\n(-*)\^/.exec(message) ?? [];
  if (upcoming !== undefined) {
    // Jison runs the lines together, so only the first character is sure.
    return [...upcoming.slice(dashes.length)][0] ?? END;
  }
  const character = /unexpected character: ->([^]*?)<- at/.exec(message)?.[1];
  const [first] = isRecord(result) && Array.isArray(result.parserErrors) ? result.parserErrors : [];
  const token = first?.token?.image ?? /found:? (?:--> )?'([^]*?)'/.exec(message)?.[1];
  return character ?? (token === '' ? END : token);
}

function unexpected(found: string | undefined, source: string): string {
  if (found !== undefined && /^\s*\n/.test(found)) {
    return 'the line ends before it is complete';
  }
  const [text = ''] = found?.trim().split('\n') ?? [];
  // Mermaid rewrites some text before it parses.
  if (text === '' || !source.includes(text)) {
    return 'something is missing here, or is out of place';
  }
  const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `${quote.includes('"') ? `'${quote}'` : `"${quote}"`} is out of place`;
}
