/** A common mistake on one line, and its fix. The parser judges a fix, so a rule may guess. */
export interface Rule {
  reason: string;
  /** The line as it should be, without its indentation. An empty one is to be deleted. */
  fix(line: string): string;
}

type Replacer = (match: string, ...groups: string[]) => string;

export function rule(reason: string, pattern: RegExp, replacement: string | Replacer): Rule {
  return { reason, fix: line => line.replace(pattern, replacement as Replacer) };
}

/** As `rule`, but it leaves alone what is in quotes, in brackets or between bars. */
export function outsideLabels(reason: string, pattern: RegExp, to: string | Replacer): Rule {
  const { fix } = rule(reason, pattern, to);
  return {
    reason,
    fix(line) {
      const labels: string[] = [];
      const masked = line.replace(LABEL, label => `\ue000${labels.push(label) - 1}\ue001`);
      return fix(masked).replace(/\ue000(\d+)\ue001/g, (mask, index) => labels[index] ?? mask);
    }
  };
}

const LABEL =
  /"[^"]*"|\[("[^"]*"|[^\]"])*\]+|\(("[^"]*"|[^)"])*\)+|\{("[^"]*"|[^}"])*\}+|\|[^|]+\|/g;

/** `text` as a Mermaid string, which has no backslash escapes. */
export function quoted(text: string): string {
  const bare = text.trim().replaceAll('\\"', '"');
  const isWrapped = /^"[^"]*("[^"]*"[^"]*)*"$/.test(bare) && !/^"[^"]*[^"\s(=:]"[^"]*"/.test(bare);
  const inner = isWrapped ? bare.slice(1, -1) : bare.replace(/^"([^"]*)$|^([^"]*)"$/, '$1$2');
  return `"${inner.replaceAll('"', '#quot;')}"`;
}

/** The one of `words` that `typed` is a slip for: wrong case, and a letter or two. */
export function nearest(typed: string, words: string[]): string | undefined {
  const allowed = typed.length > 7 ? 2 : typed.length > 3 ? 1 : 0;
  const scored = words.map(word => ({
    word,
    slips: distance(typed.toLowerCase(), word.toLowerCase())
  }));
  return scored.filter(({ slips }) => slips <= allowed).sort((a, b) => a.slips - b.slips)[0]?.word;
}

/** Letters to add, drop, change or swap. */
function distance(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number) => (i < 0 || j < 0 ? Math.max(i, j) + 1 : (rows[i]?.[j] ?? 0));
  for (let i = 0; i < a.length; i++) {
    const row: number[] = (rows[i] = []);
    for (let j = 0; j < b.length; j++) {
      const swap =
        i && j && a[i] === b[j - 1] && a[i - 1] === b[j] ? at(i - 2, j - 2) + 1 : Infinity;
      const change = at(i - 1, j - 1) + Number(a[i] !== b[j]);
      row[j] = Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, change, swap);
    }
  }
  return at(a.length - 1, b.length - 1);
}
