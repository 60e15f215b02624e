/** Small pages that mix kinds of script, stylesheet and timing. */

import fc from 'fast-check';
import { PROBE } from './compare';
import type { Site } from './compare';
import { svg } from './sites';

interface Making {
  id: string;
  /** Adds a file, and gives its path. */
  file(ending: string, content: string): string;
  /** Code that makes a `late` call. */
  late(values: string): string;
}

/** What a script can see of the page so far. */
const look = (id: string) =>
  `log('${id}', document.querySelectorAll('p').length, getComputedStyle(document.documentElement).color);`;
const colour = (id: string) => `html { color: rgb(${id.replace(/\D/g, '').slice(-2)}, 0, 0) }`;
const written = (html: string) =>
  `<script>document.write(${JSON.stringify(html).replaceAll('<', '\\x3c')})</script>`;
const external = ({ id, file }: Making) =>
  `<script src="${file('js', look(id))}" onload="log('${id} loaded')"></script>`;

const KINDS: ((making: Making) => string)[] = [
  ({ id }) => `<p class="${id}">${id}</p>`,
  ({ id }) => `<div><p>${id}`,
  ({ id }) => `<script>${look(id)} queueMicrotask(() => log('${id} microtask'))</script>`,
  external,
  ({ id, file }) => `<script defer src="${file('js', `log('${id}')`)}"></script>`,
  ({ id, file, late }) => `<script async src="${file('js', late(`'${id}'`))}"></script>`,
  ({ id }) => `<script type="module">log('${id}')</script>`,
  ({ id, file }) =>
    `<script type="module">import './${file('mjs', `log('${id} first')`)}'; log('${id}')</script>`,
  ({ id, file }) => `<script type="module" src="${file('mjs', `log('${id}')`)}"></script>`,
  ({ id, file, late }) =>
    `<script>import('./${file('mjs', `export default '${id}'`)}').then(m => ${late('m.default')})</script>`,
  ({ id }) => `<script src="${id}-gone.js" onerror="log('${id} failed')"></script>`,
  ({ id }) => written(`<p>${id}</p>`),
  making => written(external(making)),
  ({ id, file, late }) =>
    `<script>document.head.append(Object.assign(document.createElement('script'), { src: '${file('js', late(`'${id}', document.readyState === 'complete'`))}' }))</script>`,
  ({ id }) =>
    `<script>for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, () => log('${id}', type))</script>`,
  ({ id }) => `<style>${colour(id)}</style>`,
  ({ id, file }) => `<link rel="stylesheet" href="${file('css', colour(id))}">`,
  ({ id, file }) => `<style>@import "${file('css', colour(id))}" layer(${id});</style>`,
  ({ id, file }) => `<link rel="stylesheet" media="print" href="${file('css', colour(id))}">`,
  ({ id, file, late }) =>
    `<img style="display: block" src="${file('svg', svg(20))}" onload="${late(`'${id}', this.naturalWidth`)}">`
];

export function generate(seed: number, count: number): Site[] {
  const kinds = fc.array(fc.constantFrom(...KINDS), { minLength: 6, maxLength: 14 });
  return fc.sample(kinds, { seed, numRuns: count, unbiased: true }).map((chosen, number) => {
    const site = { name: `seed ${seed}, page ${number}`, files: {}, late: 0 };
    const parts = chosen.map((kind, index) => {
      const id = `p${number}n${index + 10}`;
      return kind({
        id,
        file(ending, content) {
          site.files[`made/${id}.${ending}`] = content;
          return `made/${id}.${ending}`;
        },
        late: values => (site.late++, `late(${values})`)
      });
    });
    return { ...site, html: `<!doctype html>${PROBE}${parts.join('\n')}<p>end` };
  });
}
