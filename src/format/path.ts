/** The unescaped path that a relative `reference` names when it stands in the file at `from`. */
export function pathOf(reference: string, from: string): string {
  const segments = from.split('/').slice(0, -1);
  for (const segment of unescape(reference.replace(/[?#].*/s, '')).split(/[/\\]/)) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') {
      segments.pop();
    } else if (segment !== '.' && segment !== '') {
      segments.push(segment);
    }
  }
  return segments.join('/');
}

/** Leaves what is no escape, as in the name "100%.js". */
function unescape(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, unescaped);
}

/** `text` as it is, if any escape in it is malformed. */
export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
