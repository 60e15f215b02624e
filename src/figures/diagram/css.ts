const ESCAPE = /\\(?:([\da-f]{1,6})\s?|([^]))/gi;
/** Only these take a part of the drawing. Where an image is wanted, `url(#a)` loads the page itself. */
const TAKES_PART = String.raw`(?:^|[;{])\s*(?:fill|stroke|filter|mask|clip-path|marker(?:-start|-mid|-end)?)\s*:\s*`;
const FETCHING = new RegExp(
  String.raw`url\((?!["']?data:image/|(?<=${TAKES_PART}url\()["']?#)|(?:image-set|image|src)\(|@import`,
  'gi'
);

/** `css` with whatever could load a file made invalid, so that the browser drops it. */
export function withoutFetches(css: string): string {
  return css
    .replace(ESCAPE, plain)
    .replace(FETCHING, match => (match.startsWith('@') ? '@blocked' : 'blocked('));
}

/** An escape can spell a keyword: `\75rl(` is `url(`. */
function plain(escape: string, hex?: string, literal = ''): string {
  const code = hex === undefined ? literal.charCodeAt(0) : parseInt(hex, 16);
  const character = code < 128 ? String.fromCharCode(code) : '';
  if (/[a-z-]/i.test(character)) {
    return character;
  }
  // The space keeps a letter that follows from becoming one more digit.
  return hex === undefined ? escape : `\\${hex} `;
}
