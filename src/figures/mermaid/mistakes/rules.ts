/** The common mistakes in each type of diagram but the flowchart. */

import { nearest, outsideLabels, quoted, rule, type Rule } from './rule';
import type { DiagramType } from './types';

const COLON_LABEL = rule(
  'the label of an arrow follows a colon',
  /\s*\|([^|]+)\|\s*(\S+)$/,
  ' $2 : $1'
);
const INNER_COLON = rule(
  'a colon here must be written as #58; to be taken for text',
  /(?<=:.*):/g,
  '#58;'
);
export const NO_STYLES = rule(
  'this type of diagram has no styles',
  /^(style|classDef|class|linkStyle) .*/,
  ''
);
export const TEXT = 'text that holds spaces or signs must be in double quotes';
const joined = (words: string) => words.trim().replace(/[\s-]+/g, '_');

export const SEQUENCE_RULES = [
  rule(
    'an arrow in a sequence diagram is written ->> or, if dotted, -->>',
    /^([^:]*?)\s*(?:=+>+|-+>{3,}|-{3,}>+|[–—~.]+>+|-+ +>+|[→⟶⇒]|(?<![-<])>+|\s-+\s)\s*(?=[\p{L}+-])/u,
    '$1->>'
  ),
  rule('an arrow with two heads is written <<->>', /(?<!<)<(--?)>>?/, '<<$1>>'),
  rule('an arrow points from the sender to the receiver', /^(\w+)\s*<+(--?)\s*(\w+)/, '$3$2>>$1'),
  rule('the text of a message follows a colon', /^([^:|]*>)\s*\|([^|]+)\|\s*(\S+)$/, '$1$3: $2'),
  rule(
    'a message needs a colon, and then its text',
    /^([^:]*-[>x)]+\s*[+-]?[^\s:]+)\s*([^:]*)$/,
    (_, arrow, text) => `${arrow}: ${text || 'text'}`
  ),
  rule('a semicolon ends the line, so write #59; in its place', /(?<!#\w+);(?=.)/g, '#59;'),
  rule(
    'a note needs "over", "left of" or "right of"',
    /^(note)\s+(?!over|left of|right of)(?:(?:on|of|for|above|below|left|right)\s+)?(?=[^:]+:)/i,
    '$1 over '
  ),
  rule(
    'the text of a note follows a colon',
    /^(note (?:over|\w+ of) \w+(?:, ?\w+)?)\s+([^:]+)$/i,
    '$1: $2'
  ),
  rule('a note is over one participant or two', /^(note over [^,:]+),[^:]+(,[^,:]+:)/i, '$1$2'),
  rule('only a note "over" has two participants', /^(note) \w+ of(?= [^:]+,)/i, '$1 over'),
  rule(
    "that name is a word of Mermaid's own, and cannot be a participant's",
    /(?<=^|^[^:]*>[+-]?\s*)(end|loop|alt|opt|par|and|else|note|box|rect|break|links?|title|create|actor|over|off)(?=\s*[-:])/gi,
    '$1_'
  ),
  rule('a block is closed by "end" alone', /^(end ?(if|loop|alt|opt|par)|\})$/i, 'end'),
  rule('a choice is written with "alt", "else" and "end"', /^(?:if|opt)\b/, 'alt'),
  rule(
    'a participant is declared with "participant" or "actor"',
    /^(database|entity|boundary|control|queue)(?= \w)/,
    'participant'
  ),
  NO_STYLES
];

export const CLASS_RULES = [
  rule(
    'inheritance is written with an arrow',
    /^(?:class )?(\w+) (?:extends|implements|inherits) (\w+)$/,
    '$2 <|-- $1'
  ),
  rule(
    'inheritance goes on a line of its own, as Parent <|-- Child',
    /^(class \w+) (?:extends|implements|:) ?\w+(?= ?\{)/,
    '$1'
  ),
  outsideLabels(
    'an arrow in a class diagram has two dashes or two dots',
    /(?<=[\w\s|<*\ue001])(?:[-=]|-{3,}|={2,}|-\.-)(?=\|?>|\s)>?(>*)|→/,
    (arrow: string) => (/[>→]/.test(arrow) ? '-->' : '--')
  ),
  rule('a generic type goes between tildes', /(?<=\w)<([\w, ]+)>/g, '~$1~'),
  rule(
    'this is declared with "class", and marked as <<interface>> or the like in its body',
    /^(?:abstract class|interface|enum|abstract)(?= \w)/,
    'class'
  ),
  rule('the name of a class cannot hold spaces', /(?<=^class )\w+( \w+)+/, joined),
  rule(
    'a multiplicity must be in double quotes',
    /(?<=\s)(\d+|\*|[\dn]\.\.[\dn*])(?=\s+[^\s:])/g,
    '"$1"'
  ),
  rule(
    'a note is written with "for" and double quotes',
    /^note (?:\w+ of|for|over) (\w+)\s*:?\s*(.+)/i,
    (_, id, text) => `note for ${id} ${quoted(text)}`
  ),
  COLON_LABEL,
  INNER_COLON
];

export const STATE_RULES = [
  rule(
    'an arrow in a state diagram is written -->',
    /(?<=^[^:]*[^-=.:])(?:-?->>|->|=+>|-{3,}>|-?\.+-?>|→)/,
    '-->'
  ),
  rule('the id of a state cannot hold a dash', /(?<=^(?!classDef|style)[^:]*\w)-(?=\w)/g, '_'),
  rule(
    'a state with spaces in its name needs an id',
    /^state (?:"([^"]+)"|(\w+(?: \w+)+))(?=\s*(\{|$))/,
    (_, a, b) => `state "${a ?? b}" as ${joined(a ?? b)}`
  ),
  rule('a state that holds others starts with "state"', /^\w+\s*\{$/, 'state $&'),
  rule('a note needs "left of" or "right of"', /^note (?:over|for|on|of) /i, 'note right of '),
  INNER_COLON,
  COLON_LABEL
];

export const ER_RULES = [
  rule(
    'a relationship needs a colon, and then its label',
    /^(\S+\s*[|}o]{2}[-.]{2}[|{o]{2}\s*[^\s:]+)\s*:?$/,
    '$1 : has'
  ),
  rule(
    'a relationship names how many are at each end, as in ||--o{',
    /^(\S+)\s+([<>|{}o*1]*)([-.=]+)([<>|{}o*1nN]*)\s+([^\s:]+)\s*(?::\s*(.+))?$/,
    (match, a, left, line, right, b, label) => {
      const from = /^[|}][|o]$/.test(left) ? left : /[}*>]/.test(left) ? '}o' : '||';
      const to = /^[|o][|{]$/.test(right) ? right : /^[|1]$/.test(right) ? '||' : 'o{';
      const arrow = from + (line.includes('.') ? '..' : '--') + to;
      return arrow === left + line + right ? match : `${a} ${arrow} ${b} : ${label ?? 'has'}`;
    }
  ),
  rule(TEXT, /(?<=(?:--|\.\.).*:\s)[^"]+$/, quoted),
  rule('an attribute is its type and then its name', /^(\w+)\s*:\s*([\w()]+)/, '$2 $1'),
  rule('an attribute needs a type before its name', /^\w+$/, 'string $&'),
  rule('keys are separated by commas', /\b([PFU]K)\s+(?=[PFU]K)/g, '$1, '),
  rule('attributes are not separated by commas', /[,;]$/, ''),
  rule(
    'only PK, FK, UK and a comment in double quotes may follow an attribute',
    /^(\S+ \w+(?: [PFU]K)?) (?![PFU]K)([^"]+)$/,
    '$1 "$2"'
  )
];

export const PIE_RULES = [
  rule(
    'a slice is a label in double quotes, a colon and a plain number',
    /^(?!title|pie)(.+?)\s*[:=,\s]\s*[$€£]?([\d.,]*\d)\s*%?,?$/,
    (_, label, value) =>
      `${quoted(label.replace(/^'(.*)'$/, '$1'))} : ${value.replace(/,(?=\d{3}\b)/g, '').replace(',', '.')}`
  )
];

export const XY_RULES = [
  rule(TEXT, /(?<=^x-axis.*[[,]\s*)[^\s",[\]][^",[\]]*(?=[,\]])/g, quoted),
  rule(TEXT, /(?<=^(?:title|[xy]-axis) )[^"[]+?(?=\s*$|\s+\[|\s+-?[\d.]+\s*-->)/, quoted),
  rule('a range is written with -->', /(?<=\d)\s*(?:->|-|to|\.\.)\s*(?=\d+$)/, ' --> '),
  rule('values go in square brackets', /^(bar|line):?\s+([-\d., ]+)$/, '$1 [$2]')
];

export const QUADRANT_RULES = [
  rule(
    'a point lies between 0 and 1 on each axis',
    /\[\s*([\d.]+),\s*([\d.]+)\s*\]/,
    (match, x, y) => {
      const scale = 10 ** Math.max(0, Math.ceil(Math.log10(Math.max(Number(x), Number(y)))));
      return `[${+(Number(x) / scale).toFixed(6)}, ${+(Number(y) / scale).toFixed(6)}]`;
    }
  ),
  rule(TEXT, /^[^"]+(?=:\s*\[)|(?<=^quadrant-\d )[^"]+$/, quoted),
  rule(TEXT, /^([xy]-axis) ([^"]+?) --> ([^"]+)$/, '$1 "$2" --> "$3"')
];

export const TREE_RULES = [
  rule('a bracket is not closed', /^[\w-]+\[[^\]]*$/, '$&]'),
  rule(
    'text that holds brackets must be in double quotes',
    /^([\w-]*(?:\(\(|\[|\(|\{\{))(.*[()[\]{}].*?)(\)\)|\]|\}\})$/,
    (_, open, text, close) => open + quoted(text) + close
  ),
  rule(
    'text that holds brackets must be in double quotes',
    /^(?!.*@\{)[^"]*[()[\]{}][^"]*$/,
    text => `[${quoted(text)}]`
  )
];

export const GIT_RULES = [
  rule(TEXT, /\b(id|tag|msg):\s*([^"\s][^":]*?)(?=\s+\w+:|$)/g, '$1: "$2"'),
  rule(
    'a commit is named with id:',
    /^commit\s+(?:-m\s+|message:\s*)?("[^"]*"|[^":]+)$/,
    (_, text) => `commit id: ${quoted(text)}`
  ),
  rule('a new branch is made with "branch"', /^checkout -b /, 'branch '),
  rule('a merge goes into the branch that is checked out', /^(merge \S+) into \S+/, '$1'),
  rule(TEXT, /(?<=^(?:branch|checkout|merge) )[^":]+$/, quoted)
];

export const ARCHITECTURE_RULES = [
  rule(
    'an edge names a side at each end: L, R, T or B',
    /^(\w+)(:[LRTB])?\s*(?:-{1,3}(>?))\s*([LRTB]:)?(\w+)$/,
    (_, a, from, head, to, b) => `${a}${from ?? ':R'} --${head} ${to ?? 'L:'}${b}`
  ),
  rule(TEXT, /(?<=\[)[^"]+(?=\])/, quoted)
];

/** The rules of one type, among those for every type. */
export function rulesOf({ rules = [], keywords = '' }: DiagramType): Rule[] {
  return [
    rule('this line holds a character that cannot be seen', /[\u200b-\u200f\u2060\ufeff]/g, ''),
    rule('a Markdown fence is no part of the diagram', /^(```|~~~\w).*/, ''),
    rule('a comment starts with %%', /^(?:\/\/+|#+|\/\*|<!--|%(?!%))\s*/, '%% '),
    outsideLabels(
      'a comment needs a line of its own, which starts with %%',
      /\s+(%%|\/\/|# ).*/,
      ''
    ),
    rule('quotes must be straight', /[“”„]/g, '"'),
    rule(
      'a word is misspelt',
      /^[a-z-]{3,20}(?=\s|$)/i,
      word => nearest(word, keywords.split(' ')) ?? word
    ),
    ...rules,
    rule(
      'a double quote is not closed',
      /^((?:[^"]*"[^"]*")*[^"]*"[^"]*?)([\])}|]+[^"]*|\s*:[^":]*|)$/,
      '$1"$2'
    ),
    rule('quotes must be double', /'([^']*)'/g, '"$1"'),
    rule('a bracket is not closed', /\([^()]*$/, '$&)'),
    rule('a bracket is not closed', /\[[^[\]]*$/, '$&]'),
    rule(
      'this type of diagram takes its title from front matter, which is "title: …" between two lines of ---',
      /^title\b.*/,
      ''
    ),
    rule(
      'a line of this type of diagram does not end in a comma or a semicolon',
      /(?<=^[^=]*)[,;]$/,
      ''
    )
  ];
}
