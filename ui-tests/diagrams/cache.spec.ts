import { expect, saved, test } from '../support';
import type { Lab } from '../support';
import { mermaid, open, svgIn, switchTheme } from './figures';

const SOURCE = 'flowchart LR\n  Kept --> Here';

/** The entries of the cache. `edit` is the source of a function that may change each one. */
function entries(lab: Lab, edit = '') {
  return lab.page.evaluate(async edit => {
    const done = request =>
      new Promise<never>(ok => (request.onsuccess = () => ok(request.result)));
    const found = (await indexedDB.databases()).find(({ name }) => name.includes(':drawings:'));
    if (!found) {
      return [];
    }
    const database: IDBDatabase = await done(indexedDB.open(found.name));
    const table = database.transaction('entries', 'readwrite').objectStore('entries');
    const all: { value: [string, unknown] }[] = await done(table.getAll());
    const changed = edit ? all.flatMap(new Function(`return ${edit}`)()) : [];
    await Promise.all(changed.map(entry => done(table.put(entry))));
    database.close();
    return all.map(({ value }) => value[0]);
  }, edit);
}

const kept = async (lab: Lab, text: string) =>
  (await entries(lab)).filter(key => key.includes(text)).length;

const loadedMermaid = (lab: Lab) =>
  lab.page.evaluate(() =>
    performance.getEntriesByType('resource').some(({ name }) => name.includes('mermaid.js'))
  );

async function reopenAfresh(lab: Lab, count: number) {
  await lab.closeAll();
  await lab.load();
  await lab.page.evaluate(() => performance.clearResourceTimings());
  await lab.reopen({ kernel: null });
  await lab.ready(count);
}

test('a diagram that was shown before loads no Mermaid, and is sanitized again', async ({
  lab
}) => {
  await open(lab, [mermaid(SOURCE)]);
  const fresh = await svgIn(lab.output()).innerHTML();
  await expect.poll(() => kept(lab, 'Kept')).toBe(1);
  await entries(
    lab,
    `entry => {
      const [, drawing] = entry.value;
      drawing.markup = drawing.markup.replace(/<.svg>$/, '<script>top.ran = 1</script></svg>');
      return entry;
    }`
  );
  await reopenAfresh(lab, 1);
  expect(await svgIn(lab.output()).innerHTML()).toBe(fresh);
  expect(await loadedMermaid(lab)).toBe(false);
  await expect(lab.page.locator('.jp-HtmlScript-drawingFrame')).toHaveCount(0);
  await lab.save();
  expect(JSON.stringify(lab.read())).not.toMatch(/svg|png/);

  await switchTheme(lab, 'dark');
  expect(await svgIn(lab.output()).innerHTML()).not.toBe(fresh);
  expect(await loadedMermaid(lab)).toBe(true);
});

test('all that shapes a drawing keeps it apart, and the setting clears the cache', async ({
  lab
}) => {
  const source = 'flowchart LR\n  Apart["a b"] --> Two';
  await open(lab, [
    mermaid('gantt\n  title Apart\n  One: 3d'),
    mermaid(source),
    mermaid(source.replace('a b', 'ab')),
    mermaid(source, { options: { theme: 'forest' } })
  ]);
  await expect.poll(() => kept(lab, 'Apart')).toBe(3);
  expect(await kept(lab, 'gantt')).toBe(0);
  await lab.closeAll();
  await open(lab, [mermaid(source)], { name: 'untrusted.ipynb', trusted: false });
  await expect.poll(() => kept(lab, 'Apart')).toBe(4);

  await lab.setSettings({ cacheDiagrams: false });
  await expect.poll(() => entries(lab)).toEqual([]);
});

test('the drawings that were used longest ago make room', async ({ lab }) => {
  await open(lab, [mermaid('flowchart LR\n  Old --> Older')]);
  await expect.poll(() => kept(lab, 'Older')).toBe(1);
  await entries(lab, 'entry => ({ ...entry, used: 0, size: 50_000_000 })');
  await lab.closeAll();
  await open(lab, [mermaid('flowchart LR\n  New --> Newer')], { name: 'new.ipynb' });
  await expect.poll(() => entries(lab)).toEqual([expect.stringContaining('Newer')]);
});

test('a drawing frame runs only the parts of Mermaid that its diagrams need', async ({ lab }) => {
  await lab.load();
  const parts = () =>
    lab.page
      .locator('.jp-HtmlScript-drawingFrame')
      .contentFrame()
      .locator('body')
      .evaluate(() => Object.keys(self[Symbol.for('htmlscript.mermaid')]).sort());
  await open(lab, [mermaid('flowchart LR\n  Few --> Parts')]);
  expect(await parts()).toEqual(['elk', 'need']);
  const more = [mermaid('pie\n  "Parts": 1'), mermaid('flowchart LR\n  a["$$x^2$$"]')];
  await lab.open(
    more.map(payload => saved(payload)),
    { name: 'more.ipynb', kernel: null }
  );
  await lab.ready(3);
  expect(await parts()).toEqual(['elk', 'katex', 'langium', 'need']);
});
