/** Firefox takes one import map, and none once a module has loaded. */

import { expect } from '../support';
import type { Lab } from '../support';
import { MODES } from '../support/modes';
import { expectCases, test } from './cases';
import type { Cases } from './cases';

/** Two modules that import each other. Each case has its own, as shadow roots share modules. */
function writeCycle(lab: Lab, folder: string): string {
  lab.write(
    `${folder}/a.mjs`,
    `import { read, early } from './b.mjs';
    export let count = 0;
    export default function hoisted() { return 'hoisted' }
    count++;
    export const result = [early, read(), (count += 1, read())].join();
    self.${folder} = result;`
  );
  lab.write(
    `${folder}/b.mjs`,
    `import hoisted, { count } from './a.mjs';
    export const early = 'b', read = () => hoisted() + count;`
  );
  return `./${folder}/a.mjs`;
}

const RESULT = 'b,hoisted1,hoisted2';
const tag = (src: string) => `<script type=module src="${src}"></script>`;
const shows = (value: string) => `rootEl.append(${value})`;

/** Each way to load the module at `url`, after any `others`. */
const WAYS: Record<string, (url: string, others: string[], global: string) => object> = {
  scripts: (url, others) => ({
    scripts: [...others, { src: url, name: 'a' }],
    onReady: shows('modules.a.result')
  }),
  page: (url, others, global) => ({
    html: [...others, url].map(tag).join(''),
    onReady: shows(global)
  }),
  import: (url, others) => ({
    onReady: `${others.map(other => `import "${other}";`).join('')}
      import { result } from "${url}"; ${shows('result')}`
  }),
  dynamic: (url, others) => ({
    scripts: others,
    onReady: shows(`(await import("${url}")).result`)
  })
};

for (const isolation of MODES) {
  test(`${isolation}: modules import each other, first or after another`, async ({ lab }) => {
    lab.write('other.mjs', 'export {}');
    const cases: Cases = {};
    for (const [way, payload] of Object.entries(WAYS)) {
      for (const others of [[], ['./other.mjs']]) {
        const name = `${way}_after_${others.length}`;
        cases[name] = [payload(writeCycle(lab, name), others, name), RESULT];
      }
    }
    await expectCases(lab, isolation, cases);
  });
}

test('import maps hold, with scopes, prefixes and a cycle', async ({ lab }) => {
  lab.write('lib/one.mjs', 'export const word = "one", own = {}');
  lab.write('lib/two.mjs', 'export const word = "two"');
  lab.write('scoped/user.mjs', 'export { word } from "one"');
  const map = {
    imports: { one: './lib/one.mjs', 'lib/': './lib/', cycle: writeCycle(lab, 'mapped') },
    scopes: { './scoped/': { one: './lib/two.mjs' } }
  };
  const html = `<script type=importmap>${JSON.stringify(map)}</script>`;
  const imports = `import { word, own } from 'one'; import * as again from 'lib/one.mjs';
    import { word as scoped } from './scoped/user.mjs'; import { result } from 'cycle';
    const text = [word, own === again.own, scoped, (await import('lib/two.mjs')).word, result].join();`;
  const text = `one,true,two,two,${RESULT}`;
  const page = `${html}<script type=module>${imports} self.fromPage = text</script>`;
  for (const isolation of MODES) {
    await expectCases(lab, isolation, {
      onReady: [{ html, onReady: imports + shows('text') }, text],
      page: [{ html: page, onReady: shows('fromPage') }, text]
    });
  }
});

test('a whole page has its events in the order of a tab', async ({ lab, cdn, context }) => {
  const files = {
    'classic.js': 'log("classic")',
    'deferred.js': 'log("deferred")',
    'written.js': 'log("written")',
    'module.mjs': 'log("module")'
  };
  const html = `<!doctype html><html><head><script>
      var events = [], log = name => events.push(name + ' ' + document.readyState);
      for (const name of ['readystatechange', 'DOMContentLoaded']) {
        document.addEventListener(name, () => log(name));
      }
      onload = () => (log('load'), document.body.textContent = events.join());
      Promise.resolve().then(() => log('microtask'));
    </script>
    <script type=module>log('inline module')</script>
    <script defer src=deferred.js></script>
    <script type=module src=module.mjs></script>
    <script src=classic.js onload="log('onload')"></script>
    </head><body><script>document.write('<script src=written.js><\\/script>')</script>
    <script>log('last')</script>`;
  for (const [name, code] of Object.entries(files)) {
    lab.write(name, code);
    cdn.serve(name, code);
  }
  const tab = await context.newPage();
  await tab.goto(cdn.serve('page', { body: html, headers: { 'content-type': 'text/html' } }));
  const events = await tab.locator('body').innerText();
  await tab.close();
  expect(events).toMatch(/^microtask loading,classic loading,.*,load complete$/);
  for (const isolation of ['frame', 'sandbox']) {
    await expectCases(lab, isolation, { page: [{ html }, events] });
  }
});
