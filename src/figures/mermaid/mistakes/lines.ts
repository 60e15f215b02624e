/** What Mermaid takes out before it parses, in its order. */
const CONFIG = [/^-{3}\s*\n[^]*?\n-{3}\s*\n/g, /%%\{[^]*?\}%%/g];
const COMMENTS = [/^\s*%%(?!\{)[^\n]+\n?/gm, /^\s+/g];
const KEEPS_COMMENTS = /^agentflow/m;
/** The flowchart parser also drops blank lines after a brace. */
const AFTER_BRACE = /(?<=\})\s*(?=\n)/g;

/** The line of `source` that Mermaid's parser knows as `line`. Both count from 1. */
export function sourceLine(source: string, line: number): number {
  let text = source;
  let origins = Array.from({ length: source.length }, (_, index) => index);
  const remove = (pattern: RegExp) => {
    const kept = new Array<boolean>(text.length).fill(true);
    for (const match of text.matchAll(pattern)) {
      kept.fill(false, match.index, match.index + match[0].length);
    }
    origins = origins.filter((_, index) => kept[index]);
    text = text.replace(pattern, '');
  };
  [...CONFIG, ...(KEEPS_COMMENTS.test(source) ? [] : COMMENTS)].forEach(remove);
  if (/^(flowchart|graph)/.test(text)) {
    remove(AFTER_BRACE);
  }
  // A mistake that is noticed on a blank line, or at the end, was made before it.
  const lines = text.split('\n').slice(0, Math.max(line, 1));
  const end = lines.join('\n').trimEnd().length - 1;
  return source.slice(0, origins[end]).split('\n').length;
}

/** The line that should name the type of diagram. */
export function firstLine(source: string): number {
  const blanked = CONFIG.reduce(
    (text, pattern) => text.replace(pattern, match => match.replace(/[^\n]/g, '')),
    source
  );
  return blanked.split('\n').findIndex(text => /^\s*(?!%%)\S/.test(text)) + 1 || 1;
}
