import { Memo } from '../../browser/memo';
import { run } from '../diagram/frame/run';

/**
 * Runs mermaid.js less its parts, each of which runs when a diagram first needs it. See
 * scripts/build/mermaid-parts.mjs. A CDN's copy lists none.
 */
export async function runInParts(library: Blob): Promise<unknown> {
  const [line = '', listed = ''] =
    /^\/\/parts (.*)\n/.exec(await library.slice(0, 200).text()) ?? [];
  const parts = new Map<string, Blob>();
  let start = line.length;
  for (const [, name = '', size] of listed.matchAll(/(\w+)=(\d+)/g)) {
    parts.set(name, library.slice(start, (start += Number(size))));
  }
  const started = new Memo<unknown>();
  const need = (names: string[]) =>
    Promise.all(names.map(name => started.get(name, () => run(parts.get(name)!))));
  Reflect.set(self, Symbol.for('htmlscript.mermaid'), { need });
  const running = run(library.slice(start));
  // Most diagrams need it, and it is compiled on another core meanwhile.
  need(parts.has('elk') ? ['elk'] : []).catch(() => {});
  return running;
}
