/** Changes that might mend a source, the likeliest first. */

import { firstLine } from './lines';
import type { Rule } from './rule';
import { rulesOf } from './rules';
import { typeMeant, typeNamed, TYPES, type DiagramType } from './types';

export interface Fix {
  /** Where the mistake is, counted from 1. */
  line: number;
  reason: string;
  hint: string;
  /** With the fix made. */
  source: string;
  /** It is a guess, unless the whole diagram then parses. */
  isBold?: boolean;
}

export interface Place {
  line: number;
  /** Mermaid found no type of diagram. */
  isUntyped?: boolean;
}

/** Some rules take time with the square of this. */
const LONGEST_LINE = 1000;
const MISTAKES_A_LINE = 3;
const LINES_A_LABEL = 6;
const DIRECTION = /^ (TD|TB|BT|LR|RL);?$/;
const BRANCH = /^\s*(else|and|option)\b/;

export function* fixesFor(source: string, { line, isUntyped }: Place): Generator<Fix> {
  const lines = source.split('\n');
  const first = firstLine(source);
  const type = isUntyped ? undefined : typeOf(source);
  if (!type) {
    return yield* headerFixes(lines, first);
  }
  const rules = rulesOf(type);
  const blocks = [...blockFixes(lines, first, type)];
  // A parser may blame the line before, or read on from an open quote or bracket for many lines.
  const open = lines.flatMap((text, index) => (index < line && isOpen(text) ? [index + 1] : []));
  const filled = lines.flatMap((text, index) =>
    text.trim() && index >= first - 1 ? [index + 1] : []
  );
  const near = [filled.find(other => other > line), filled.findLast(other => other < line)];
  const openers = lines.flatMap((text, index) =>
    index < line && /^\s*(opt|if)\b/.test(text) ? [index + 1] : []
  );
  yield* lineFixes(lines, line, rules);
  yield* blocks;
  yield* joinedFixes(
    lines,
    open.find(start => line - start <= LINES_A_LABEL),
    rules
  );
  for (const suspect of new Set([...open, ...near, ...openers.slice(-1)])) {
    if (suspect && suspect !== line && suspect >= first) {
      yield* lineFixes(lines, suspect, rules);
    }
  }
}

export function typeOf(source: string): DiagramType | undefined {
  const first = source.split('\n')[firstLine(source) - 1] ?? '';
  // A node may have the name of a type.
  return /^\s*\w+\s*(--|->|==)/.test(first) ? undefined : typeNamed(first);
}

function isOpen(text: string): boolean {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  return count(/"/g) % 2 === 1 || count(/[[(]|\{(?!\s*$)/g) > count(/[\])}]/g);
}

function replaced(
  lines: string[],
  line: number,
  text: string
): Pick<Fix, 'line' | 'hint' | 'source'> {
  const indent = /^\s*/.exec(lines[line - 1] ?? '')?.[0];
  const source = lines.map((old, index) => (index === line - 1 ? indent + text : old)).join('\n');
  return { line, source, hint: text ? `Write: ${text}` : 'Delete this line.' };
}

/** Each rule alone, and then several together. */
function* lineFixes(lines: string[], line: number, rules: Rule[]): Generator<Fix> {
  const text = lines[line - 1]?.trim() ?? '';
  const seen = new Set([text]);
  let drafts = text.length > LONGEST_LINE ? [] : [{ text, reasons: [] as string[] }];
  for (let round = 0; round < MISTAKES_A_LINE; round++) {
    const last = drafts;
    drafts = [];
    for (const draft of last) {
      for (const { reason, fix } of rules) {
        const text = fix(draft.text);
        if (!seen.has(text)) {
          seen.add(text);
          const reasons = [...new Set([...draft.reasons, reason])];
          drafts.push({ text, reasons });
          yield { ...replaced(lines, line, text), reason: reasons.join('; ') };
        }
      }
    }
  }
}

/** A label that opens on line `start`, and closes some lines on. */
function* joinedFixes(lines: string[], start: number | undefined, rules: Rule[]): Generator<Fix> {
  if (!start) {
    return;
  }
  const parts = lines.slice(start - 1, start + LINES_A_LABEL).map(text => text.trim());
  const count = parts.findIndex((_, index) => !isOpen(parts.slice(0, index + 1).join(''))) + 1;
  const joined = [...lines];
  joined.splice(
    start - 1,
    count,
    parts.slice(0, count).join('<br>'),
    ...parts.slice(1, count).fill('')
  );
  for (const fix of count > 1 ? lineFixes(joined, start, rules) : []) {
    const hint = fix.hint.replace(
      'Write',
      `In place of lines ${start} to ${start + count - 1}, write`
    );
    yield { ...fix, hint, isBold: true };
  }
}

/** Blocks that are never closed, and closers with nothing to close. */
function* blockFixes(lines: string[], first: number, { opener }: DiagramType): Generator<Fix> {
  const open: { line: number; closer: string; indent: number }[] = [];
  for (const [index, whole] of lines.entries()) {
    const [text, line, indent] = [whole.trim().replace(/;$/, ''), index + 1, whole.search(/\S/)];
    if (line <= first || text.startsWith('%%')) {
      continue;
    }
    if (opener?.test(text)) {
      open.push({ line, closer: 'end', indent });
    } else if (text.endsWith('{')) {
      open.push({ line, closer: '}', indent });
    } else if (/^note (left|right) of \w+$/.test(text)) {
      open.push({ line, closer: 'end note', indent });
    } else if (/^(end|end note|\})$/i.test(text)) {
      // Indentation tells which block the author meant to close.
      const aligned = open.findLastIndex(block => block.indent === indent);
      const [block] = open.splice(aligned, 1);
      if (!block) {
        yield { ...replaced(lines, line, ''), reason: `this "${text}" has no block to close` };
      } else if (block.closer !== text) {
        yield {
          ...replaced(lines, line, block.closer),
          reason: `the block of line ${block.line} is closed by "${block.closer}"`
        };
      }
    }
  }
  const [outermost] = open;
  if (outermost) {
    const closed = [...lines];
    // Each closer goes before the next line that is not indented under its opener.
    for (const { line, closer, indent } of [...open].reverse()) {
      const next = lines.findIndex(
        (text, index) =>
          index > line && text.trim() && !BRANCH.test(text) && text.search(/\S/) <= indent
      );
      closed[(next < 0 ? lines.length : next) - 1] += `\n${closer}`;
    }
    const { line, closer } = outermost;
    const hint = `Add a line "${closer}" where it ends.`;
    yield { line, reason: 'this block is never closed', hint, source: closed.join('\n') };
  }
}

/** The first line is misspelt, comes too late or is missing. */
function* headerFixes(lines: string[], line: number): Generator<Fix> {
  const text = lines[line - 1]?.trim().slice(0, LONGEST_LINE) ?? '';
  const [, name = '', rest = ''] =
    /^([\w-]+(?: (?:diagram|chart|map|graph)\b)?):?(.*)/i.exec(text) ?? [];
  const [, glued, direction] = /^(graph|flowchart)(TD|TB|BT|LR|RL)$/i.exec(name) ?? [];
  const meant =
    typeMeant((glued ?? name).replace(' ', '')) ??
    (DIRECTION.test(rest) ? typeNamed('flowchart') : undefined);
  if (meant && /^(;|\s+\w|$)/.test(rest)) {
    const tail = direction ? ` ${direction}${rest}` : rest;
    const header = tail.trim() ? meant.header.replace(/ .*/, '') + tail : meant.header;
    yield {
      ...replaced(lines, line, header),
      reason: `there is no type of diagram named "${name}"`
    };
  }
  const later = lines.findIndex(
    (text, index) =>
      index >= line && /^\s*[\w-]+( \w\w| title .*)?;?\s*$/.test(text) && typeNamed(text)
  );
  if (later >= 0) {
    const source = lines
      .map((text, index) => (index >= line - 1 && index < later ? '' : text))
      .join('\n');
    const hint = `Delete what comes before "${lines[later]?.trim()}".`;
    yield { line, source, hint, reason: 'a diagram must start with its type' };
  }
  const body = lines.slice(line - 1).join('\n');
  for (const { header } of TYPES.filter(({ sign }) => sign?.test(body))) {
    const { source } = replaced(lines, line, `${header}\n${text}`);
    const reason = 'the first line, which names the type of diagram, is missing';
    yield { line, source, reason, hint: `Add a first line: ${header}`, isBold: true };
  }
}
