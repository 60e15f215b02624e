import { outsideLabels, quoted, rule, type Rule } from './rule';

/** A shape's brackets, the longest first. */
const SHAPES = '((( ))),([ ]),[[ ]],[( )],(( )),{{ }},[/ /],[\\ \\],[/ \\],[\\ /],[ ],( ),{ },> ]'
  .split(',')
  .map(pair => pair.split(' ') as [string, string]);
const CLOSERS: Record<string, string> = { '[': ']', '(': ')', '{': '}' };

/** What may follow a node. */
const NEXT = String.raw`(?=(?::::[\w-]+)?\s*(?:$|;\s*(?:$|\w+\s*[-=[({])|&\s*\w+\s*(?:$|[-=[({&])|%%|[<ox]?(?:--|==|-\.|~~~)|[-=]>|→))`;
const ID = String.raw`[\p{L}\p{N}_]`;
/** The label of an arrow comes first, so that nothing in it is taken for a node. */
const NODE = new RegExp(String.raw`\|[^|]*\||(?<=${ID})([[({>].*?[\])}])${NEXT}`, 'gu');
/** The same by paired brackets, for a label that holds an arrow. */
const PAIRED_NODE = new RegExp(
  String.raw`\|[^|]*\||(?<=${ID})(\[(?:[^[\]]|\[[^[\]]*\])*\]|\{(?:[^{}]|\{[^{}]*\})*\}|\((?:[^()]|\([^()]*\))*\))${NEXT}`,
  'gu'
);
const OPEN_NODE = new RegExp(String.raw`(?<=${ID})([[({]+)([^[\](){}]+?)[\])}]*${NEXT}`, 'gu');
const SPACED_ID = new RegExp(
  String.raw`(?<=^|[>&\ue001]\s*|---\s*)(${ID}+(?: +${ID}+)+)(\ue000\d+\ue001)?${NEXT}`,
  'gu'
);
const SPECIAL = /[[\](){}"|@]|^[/\\]/;
const RESERVED =
  'end graph flowchart subgraph style class classDef linkStyle click call href interpolate'.split(
    ' '
  );
const WRONG_ARROW = /(?<![-=.<>~])(?:-{1,3}>>|[-=~]>|-+ +-*>|[–—−]+-*>|-+\|>|[→⟶⇒➔➜])(?![->])/g;

function quoteLabel(match: string, node?: string): string {
  const [open, close] =
    SHAPES.find(([open, close]) => node?.startsWith(open) && node.endsWith(close)) ?? [];
  if (!node || !open || !close) {
    return match;
  }
  const label = node.slice(open.length, -close.length);
  return SPECIAL.test(label) ? open + quoted(label) + close : match;
}

function notAsId(word: string): Rule {
  return outsideLabels(
    `"${word}" is a word of Mermaid's own, and cannot be the id of a node`,
    new RegExp(String.raw`(?<=^|[>&\ue001-]\s*)(?!^end;?$)${word}(?=\ue000|\s*(?:$|[-=&;:]))`, 'g'),
    word.replace(/^./, first => first.toUpperCase())
  );
}

const QUOTE = 'a label that holds brackets, quotes or other signs must be in double quotes';

export const FLOWCHART_RULES: Rule[] = [
  rule(
    'the direction is one of TD, TB, BT, LR and RL',
    /^(graph|flowchart)[\s:]+(\w[\w-]*):?/,
    (_, type, way) =>
      `${type} ${/^(TD|TB|BT|LR|RL)$/i.test(way) ? way.toUpperCase() : /^[lh]/i.test(way) ? 'LR' : 'TD'}`
  ),
  rule('a subgraph is closed by "end" alone', /^(end[ _]?subgraph|end\s+\w[\w ]*|\})$/i, 'end'),
  rule('a subgraph has no braces, and is closed by "end"', /^(subgraph .*?)\s*\{$/, '$1'),
  rule(QUOTE, /^subgraph\s+(?:([\w-]+)\s*\[(.*)\]|(.*))$/, (_, id, label, title) =>
    id ? `subgraph ${id}[${quoted(label)}]` : `subgraph ${quoted(title)}`
  ),
  rule(QUOTE, /(?<=[->=ox]\s*\|)[^|]*[[\](){}"@][^|]*(?=\|)/g, quoted),
  rule(
    'a label is not closed by the bracket that matches its first',
    OPEN_NODE,
    (_, open, label) =>
      open +
      label +
      [...open]
        .reverse()
        .map(bracket => CLOSERS[bracket])
        .join('')
  ),
  outsideLabels(
    'two nodes on a line need an arrow between them',
    /(?<=\w\ue000\d+\ue001)\s+(?=\w+\ue000)/g,
    ' --> '
  ),
  rule(QUOTE, PAIRED_NODE, quoteLabel),
  rule(QUOTE, NODE, quoteLabel),
  rule(QUOTE, /(?<=\s-- )[^>]*"[^>]*(?= -->)/g, quoted),
  rule('a label cannot be empty', /(?<=\w[[({])(?:"")?(?=[\])}])/g, '" "'),
  ...RESERVED.map(notAsId),
  outsideLabels('an arrow in a flowchart is written -->', WRONG_ARROW, '-->'),
  outsideLabels('an arrow with two heads is written <-->', /<[-=]>|[↔⟷]/g, '<-->'),
  rule(
    'the label of an arrow goes between bars',
    /(?<=\s)(?:-(\w[\w ]*)->|-->\s*\[([^\]]+)\](?=\s*\w))/g,
    (_, a, b) => `-->|${a ?? b}|`
  ),
  outsideLabels(
    'a dotted arrow is written -.->',
    /-\.+>|\.{2,}>|-\.+- +>|-\.+-{2,}>|--\.+-*>/g,
    '-.->'
  ),
  rule(
    '"end" is a word of Mermaid\'s own, and cannot be the name of a class',
    /(?<=:::|^classDef |^class \S+ )end\b/g,
    'End'
  ),
  outsideLabels('an arrow points from left to right', /^(\S+)\s*<[-=]+\s*([^\s>]+)$/, '$2 --> $1'),
  outsideLabels('a line with no arrowhead is written ---', /^(\S+\s+)--?(\s+\S+)$/, '$1---$2'),
  rule('nothing follows the bar that closes the label of an arrow', /(\|[^|]*\|)>/g, '$1'),
  outsideLabels(
    'the label of an arrow goes between bars',
    /(-->|---|==>|-\.->)\s*([^\s:]+)\s*:\s*([^:]+)$/,
    '$1|$3| $2'
  ),
  rule(
    'the label of an arrow needs a bar at each end',
    /^([^|]*[->]\|[^|]+?)\s+(\w+(?:[[({][^|]*)?)$/,
    '$1| $2'
  ),
  rule('no space may come between an id and its label', /(?<=(?:^|[>|&-]\s*)\w+) +(?=[[({])/g, ''),
  outsideLabels('an id cannot hold spaces, but a label can', SPACED_ID, (match, words, label) =>
    /^(subgraph|class|style|click|note|end|title)/i.test(words)
      ? match
      : words.replace(/ +/g, '_') + (label ?? `["${words}"]`)
  ),
  rule(
    'a label needs an id before it',
    /(?<=^|(?:-->|---|\|)\s+)(?:"([^"]+)"|\[([^\]]+)\])(?=\s*(?:$|--))/g,
    (_, a, b) => `${(a ?? b).replace(/[^\p{L}\p{N}]+/gu, '') || 'id'}[${quoted(a ?? b)}]`
  ),
  outsideLabels('several nodes are joined by &', /(?<=[\w\ue001]),\s+(?=\w)/g, ' & '),
  rule('an arrow needs a node at its end', /(--+>?|==+>?|-\.+->?)(\s*\|[^|]*\|)?$/, '$& next'),
  rule('a list of ids has no spaces', /(?<=^(?:class|linkStyle) .*,) +/g, ''),
  rule(
    'a style takes no brackets, so write a colour as #rrggbb',
    /rgba?\((\d+),\s*(\d+),\s*(\d+)[^)]*\)/g,
    (_, ...parts) =>
      `#${parts
        .slice(0, 3)
        .map(part => Number(part).toString(16).padStart(2, '0'))
        .join('')}`
  ),
  rule(
    'a flowchart has no notes, but a node can serve as one',
    /^note\s+(?:\w+ of|over|for)\s+(\w+)\s*:?\s*(.+)/i,
    (_, id, text) => `${id} -.- ${id}_note[${quoted(text)}]`
  )
];
