/** Each type of diagram: how it starts, how a line of it reads, and what goes wrong in it. */

import { FLOWCHART_RULES } from './flowchart-rules';
import { nearest, quoted, rule, type Rule } from './rule';
import {
  ARCHITECTURE_RULES,
  CLASS_RULES,
  ER_RULES,
  GIT_RULES,
  NO_STYLES,
  PIE_RULES,
  QUADRANT_RULES,
  SEQUENCE_RULES,
  STATE_RULES,
  TEXT,
  TREE_RULES,
  XY_RULES
} from './rules';

export interface DiagramType {
  /** Its first line. */
  header: string;
  /** A typical line. */
  example: string;
  /** Other names that authors give it. */
  aliases?: string[];
  /** What gives it away when the first line is missing. */
  sign?: RegExp;
  /** Words that start a line. */
  keywords?: string;
  /** A line that opens a block which `end` closes. */
  opener?: RegExp;
  rules?: Rule[];
}

const flowchart = {
  keywords: 'subgraph end direction style classDef class linkStyle click',
  opener: /^subgraph\b/,
  rules: FLOWCHART_RULES
};
const c4 = (header: string) => ({ header, example: 'Person(user, "User")' });

/** Those with a `sign` are in the order in which to guess. */
export const TYPES: DiagramType[] = [
  {
    header: 'sequenceDiagram',
    example: 'Alice->>Bob: Hello',
    aliases: ['sequence'],
    sign: /->>.*:|^\s*participant /m,
    keywords: 'participant actor activate deactivate autonumber loop note',
    opener: /^(loop|alt|opt|par|critical|break|rect|box)\b/,
    rules: SEQUENCE_RULES
  },
  {
    header: 'erDiagram',
    example: 'USER ||--o{ ORDER : places',
    aliases: ['erd', 'er', 'entityRelationshipDiagram'],
    sign: /[|}][|o](--|\.\.)[|o][|{]/,
    rules: ER_RULES
  },
  {
    header: 'classDiagram',
    example: 'Animal <|-- Duck',
    aliases: ['class'],
    sign: /<\|--|--\|>|^\s*class \w+\s*(\{|$)/m,
    keywords: 'class namespace',
    rules: CLASS_RULES
  },
  {
    header: 'stateDiagram-v2',
    example: 'Idle --> Busy : start',
    aliases: ['stateDiagram', 'state', 'stateMachine'],
    sign: /\[\*\]/,
    rules: STATE_RULES
  },
  {
    header: 'gantt',
    example: 'Design : 2024-01-01, 3d',
    aliases: ['ganttChart'],
    sign: /^\s*dateFormat|, *\d+d$/m,
    keywords: 'dateFormat axisFormat section title excludes',
    rules: [
      rule(
        'a task needs a colon after its name',
        /^([^:]+?),?\s+((?:\w+,\s*)?(?:\d{4}-|after ).*)$/,
        '$1 : $2'
      ),
      NO_STYLES
    ]
  },
  {
    header: 'pie',
    example: '"Dogs" : 40',
    aliases: ['pieChart'],
    sign: /^\s*"[^"]*"\s*:\s*[\d.]+$/m,
    keywords: 'title',
    rules: [rule('a title has no colon', /^title:\s*/, 'title '), ...PIE_RULES]
  },
  {
    header: 'gitGraph',
    example: 'commit id: "first"',
    aliases: ['git'],
    sign: /^\s*commit\b/m,
    keywords: 'commit branch checkout merge cherry-pick',
    rules: GIT_RULES
  },
  {
    header: 'xychart',
    example: 'bar [3, 1, 2]',
    aliases: ['barChart', 'lineChart', 'bar'],
    sign: /^\s*(bar|line) \[/m,
    keywords: 'title x-axis y-axis bar line',
    rules: XY_RULES
  },
  {
    header: 'flowchart TD',
    example: 'A["Text"] --> B',
    aliases: ['flow'],
    sign: /--|==>|-\.|->|\w[[({]/,
    ...flowchart
  },
  { header: 'graph TD', example: 'A["Text"] --> B', ...flowchart },
  { header: 'swimlane-beta', example: 'A["Text"] --> B', ...flowchart },
  {
    header: 'agentflow-beta',
    example: 'a["Text"] --> b',
    opener: /^flow\b/,
    rules: FLOWCHART_RULES
  },
  {
    header: 'block',
    example: 'a["Text"] --> b',
    opener: /^block:|^block$/,
    keywords: 'columns',
    rules: [
      rule('a label here must be in double quotes', /(?<=\w[[({]+)[^"[\](){}]+(?=[\])}])/g, quoted),
      ...FLOWCHART_RULES
    ]
  },
  {
    header: 'quadrantChart',
    example: 'Point: [0.3, 0.6]',
    aliases: ['quadrant'],
    rules: QUADRANT_RULES
  },
  { header: 'mindmap', example: 'id["Text"]', rules: TREE_RULES },
  { header: 'kanban', example: 'id["Text"]', rules: TREE_RULES },
  {
    header: 'journey',
    example: 'Make tea: 5: Me',
    aliases: ['userJourney'],
    keywords: 'section title',
    rules: [
      rule(
        'a task needs a colon, and then its score',
        /^(?!section|title|journey)([^:]+?)(?:\s+(\d))?$/,
        (_, task, score) => `${task}: ${score ?? 3}`
      )
    ]
  },
  {
    header: 'timeline',
    example: '2024 : Event',
    rules: [
      rule(
        'a colon here must be written as #58; to be taken for text',
        /(?<=^section .*):|(?<=\d):(?=\d)/g,
        '#58;'
      )
    ]
  },
  {
    header: 'architecture-beta',
    example: 'service db(database)[Store]',
    keywords: 'service group junction',
    rules: ARCHITECTURE_RULES
  },
  {
    header: 'requirementDiagram',
    example: 'check - verifies -> goal',
    rules: [rule(TEXT, /(?<=^(?:id|text|type|docref): )[^"]+$/i, quoted)]
  },
  {
    header: 'sankey',
    example: 'Source,Target,10',
    rules: [
      rule(
        'a flow is its source, its target and a number, between commas',
        /^(.+?)\s*-+>\s*(.+?)\s*[:,\s]\s*([\d.]+)$/,
        '$1,$2,$3'
      )
    ]
  },
  {
    header: 'packet',
    example: '0-15: "Port"',
    rules: [rule(TEXT, /(?<=\d:\s*)[^"\s][^"]*$/, quoted)]
  },
  { header: 'treemap', example: '"Leaf": 10', rules: [rule(TEXT, /^(?!treemap)[^":]+/, quoted)] },
  {
    header: 'radar-beta',
    example: 'axis a["Speed"], b["Cost"]',
    keywords: 'axis curve title',
    rules: [rule(TEXT, /(?<=\[)[^"\]]+(?=\])/g, quoted)]
  },
  {
    header: 'usecase-beta',
    example: 'actor User',
    opener: /^systemBoundary\b/,
    rules: FLOWCHART_RULES
  },
  { header: 'venn-beta', example: 'set A' },
  { header: 'wardley-beta', example: 'component Tea [0.6, 0.8]' },
  { header: 'treeView-beta', example: '"folder"' },
  { header: 'ishikawa-beta', example: 'Cause' },
  { header: 'cynefin-beta', example: 'complex' },
  { header: 'eventmodeling', example: 'tf 01 ui Cart' },
  { header: 'railroad-ebnf-beta', example: 'digit = "0" | "1" ;' },
  { header: 'railroad-abnf-beta', example: 'digit = "0" / "1" ;' },
  { header: 'railroad-peg-beta', example: 'Digit <- "0" / "1" ;' },
  { header: 'railroad-beta', example: 'digit = terminal("0") ;' },
  { header: 'zenuml', example: 'Alice->Bob: Hello' },
  ...['C4Context', 'C4Container', 'C4Component', 'C4Dynamic', 'C4Deployment'].map(c4)
];

const stem = (word: string) => word.replace(/[ ;:].*|-(beta|v2|elk)\b/g, '');

/** The type that `line` names. */
export function typeNamed(line: string): DiagramType | undefined {
  return TYPES.find(({ header }) => stem(header) === stem(line.trim()));
}

/** The type that `name` is a slip for, or another name of. */
export function typeMeant(name: string): DiagramType | undefined {
  const namesOf = ({ header, aliases = [] }: DiagramType) => [stem(header), ...aliases];
  const names = TYPES.flatMap(namesOf);
  const typed = stem(name);
  const found =
    nearest(typed, names) ?? nearest(typed.replace(/[-_]?(diagram|chart|map)$/i, ''), names);
  return TYPES.find(type => found && namesOf(type).includes(found));
}
