/** Import maps. Modules run from blobs, so the browser can no longer tell who imports what. */

/** A specifier, or a prefix that ends in a slash, and its URL. Null forbids it. */
type Imports = [specifier: string, url: string | null][];

export interface ImportMap {
  imports: Imports;
  scopes: [prefix: string, imports: Imports][];
}

/** Gives an empty map for bad text, which the browser reports itself. */
export function readImportMap(text: string, base: string): ImportMap {
  const entries = (value: unknown) => Object.entries(Object(value) as object);
  const read = (imports: unknown): Imports =>
    entries(imports).map(([name, url]) => [asUrl(name, base) ?? name, asUrl(`${url}`, base)]);
  try {
    const { imports, scopes } = JSON.parse(text) as Record<string, unknown>;
    return {
      imports: read(imports),
      scopes: entries(scopes).map(([prefix, own]) => [new URL(prefix, base).href, read(own)])
    };
  } catch {
    return { imports: [], scopes: [] };
  }
}

/** What the first map to know `specifier` makes of it, in the module at the URL `from`. */
export function mapped(specifier: string, from: string, maps: ImportMap[]): string | undefined {
  const name = asUrl(specifier, from) ?? specifier;
  const scopes = matching(
    maps.flatMap(map => map.scopes),
    from
  );
  for (const imports of [...scopes.map(([, own]) => own), maps.flatMap(map => map.imports)]) {
    const [[prefix, url] = []] = matching(imports, name);
    if (url === null) {
      throw new TypeError(`The import map has no valid address for "${specifier}".`);
    }
    if (prefix !== undefined) {
      return url + name.slice(prefix.length);
    }
  }
  return undefined;
}

/** Null for a bare name, such as `three`. */
export function asUrl(specifier: string, base: string): string | null {
  const against = /^\.{0,2}\//.test(specifier) ? base : undefined;
  return URL.canParse(specifier, against) ? new URL(specifier, against).href : null;
}

/** The longest first, and of equal ones the earliest. */
export function matching<T>(entries: [string, T][], name: string): [string, T][] {
  return entries
    .filter(([key]) => key === name || (key.endsWith('/') && name.startsWith(key)))
    .sort(([a], [b]) => b.length - a.length);
}
