import { Language, StreamLanguage } from '@codemirror/language';
import type { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { Parser, type Input, type PartialParse, type TreeFragment } from '@lezer/common';
import type { Magic } from './highlight';

/** The first pattern that matches gives a token its style. */
type Rules = [pattern: RegExp, style: string | null][];

const MERMAID_WORDS =
  'graph flowchart subgraph end direction class classDef style linkStyle click participant actor ' +
  'loop alt else opt par and critical break rect note Note over activate deactivate autonumber ' +
  'state section title dateFormat axisFormat gantt pie journey gitGraph commit branch checkout ' +
  'merge mindmap timeline quadrantChart kanban zenuml TB TD BT LR RL';

const MERMAID: Rules = [
  [/^%%.*/, 'comment'],
  [/^"[^"]*"?/, 'string'],
  [/^(<\|?|[|}][|o])?(--|==|-\.|\.\.|~~|->)[-=.~]*(\|>|[|o][|{]|>>?|[xo)](?!\w))?/, 'operator'],
  [/^(\[[^\]]*\]+|\([^)]*\)+|\{[^}]*\}+|\|[^|]*\||:\s.*)/, 'string'],
  [
    new RegExp(`^(${MERMAID_WORDS.replaceAll(' ', '|')}|\\w+Diagram(-v2)?|\\w+-beta)\\b`),
    'keyword'
  ],
  [/^\d+(\.\d+)?\b/, 'number'],
  [/^\w+/, null]
];

const FLOWCHART: Rules = [
  [/^(=>|->|@>|:>)/, 'operator'],
  [
    /^(start|end|operation|condition|subroutine|inputoutput|input|output|parallel)(?=\s*([:|(]|$))/,
    'keyword'
  ],
  [/^:((?!:>)[^|])*/, 'string'],
  [/^\([^)]*\)/, 'atom'],
  [/^\w+/, null]
];

const known = new Map<Magic, Language>();

export async function languageOf(magic: Magic, registry: IEditorLanguageRegistry) {
  if (!known.has(magic)) {
    // WaveJSON is JavaScript too.
    const rules = magic === 'mermaid' ? MERMAID : magic === 'flowchart' ? FLOWCHART : undefined;
    const language = rules
      ? byRules(magic, rules)
      : (await registry.getLanguage('text/javascript'))?.support?.language;
    if (language) {
      known.set(
        magic,
        rules
          ? language
          : new Language(language.data, new BelowFirstLine(language.parser), [], language.name)
      );
    }
  }
  return known.get(magic);
}

function byRules(name: string, rules: Rules): Language {
  return StreamLanguage.define({
    name,
    startState: () => ({ isFirst: true }),
    token(stream, state) {
      if (state.isFirst) {
        state.isFirst = false;
        stream.skipToEnd();
        return null;
      }
      const rule = rules.find(([pattern]) => stream.match(pattern));
      void (rule ?? stream.next());
      return rule?.[1] ?? null;
    },
    languageData: name === 'mermaid' ? { commentTokens: { line: '%%' } } : {}
  });
}

/** Reads the magic's own line as spaces. A quote among its flags would start a string. */
class BelowFirstLine extends Parser {
  constructor(private readonly inner: Parser) {
    super();
  }

  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[]
  ): PartialParse {
    const text = input.read(0, input.length).replace(/^.*/, line => ' '.repeat(line.length));
    return this.inner.startParse(text, fragments, ranges);
  }
}
