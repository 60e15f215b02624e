/** Finds the addresses in CSS. */

export interface CssAddress {
  /** Where the whole string or `url()` stands. */
  start: number;
  end: number;
  reference: string;
  isImport: boolean;
}

const STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'`;
const UNQUOTED = String.raw`[^'"()\s\\]*(?:\\(?:[\da-f]{1,6}\s|[^])[^'"()\s\\]*)*`;
const TOKENS = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|\\[^]|(?<![\w-])url\(\s*(?<url>${STRING}|${UNQUOTED})\s*\)|` +
    String.raw`(?<string>${STRING})|@(?<rule>import|namespace)\b|(?<set>image-set)?\(|[);{}]`,
  'gi'
);

export function cssAddresses(css: string): CssAddress[] {
  const found: CssAddress[] = [];
  /** For each open bracket, whether a string in it is an address. */
  const open: boolean[] = [];
  let rule: string | undefined;
  for (const { 0: token, index, groups = {} } of css.matchAll(TOKENS)) {
    const isAddress = rule === 'import' || open.at(-1);
    const written = groups.url ?? (isAddress ? groups.string : undefined);
    if (written !== undefined) {
      if (rule !== 'namespace') {
        const place = { start: index, end: index + token.length };
        found.push({ ...place, reference: unescaped(written), isImport: rule === 'import' });
      }
      rule = undefined;
    } else if (groups.rule) {
      rule = groups.rule.toLowerCase();
    } else if (groups.set || token === '(') {
      open.push(Boolean(groups.set));
    } else if (token === ')') {
      open.pop();
    } else if (';{}'.includes(token)) {
      rule = undefined;
    }
  }
  return found;
}

function unescaped(written: string): string {
  return written
    .replace(/^(["'])(.*)\1$/s, '$2')
    .replace(/\\(?:([\da-f]{1,6})\s?|\n|(.))/gis, (_, code?: string, plain = '') =>
      code ? String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)) : plain
    );
}
