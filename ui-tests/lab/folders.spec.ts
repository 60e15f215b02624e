import { relative, sep } from 'node:path';
import { expect, notebook, saved, test } from '../support';
import type { Lab } from '../support';

const reader = (isolation: string) =>
  saved({
    isolation,
    scripts: ['own.js', { src: './lib/a.mjs', type: 'module', name: 'a' }],
    onReady: `const rows = await (await fetch('./rows:1.csv')).text();
      rootEl.append([word, modules.a.word, rows].join())`
  });

function writeFiles(lab: Lab, folder: string, word: string) {
  const text = JSON.stringify(word);
  lab.write(`${folder}/own.js`, `var word = ${text}`);
  lab.write(`${folder}/lib/a.mjs`, 'export * from "../b.mjs"');
  lab.write(`${folder}/b.mjs`, `export const word = ${text}`);
  lab.write(`${folder}/rows:1.csv`, word);
}

/** Opens a notebook by its path from the server's root. */
function open(lab: Lab, path: string) {
  return lab.command('docmanager:open', { path, kernelPreference: { shouldStart: false } });
}

async function write(lab: Lab, name: string, cells: object[]) {
  lab.write(name, JSON.stringify(notebook(cells)));
  const path = relative(lab.jupyter.root, lab.path(name)).split(sep).map(encodeURIComponent);
  await lab.jupyter.api('POST', `contents/${path.join('/')}/trust`);
}

test('a notebook finds its own files, whatever its folder is called', async ({ lab }) => {
  // Only the first name of a path can be taken for a scheme or a drive.
  for (const folder of ['run-12:30', 'a:b', '100% #1?/%41 é&+']) {
    writeFiles(lab, `../${folder}`, folder);
    await write(lab, `../${folder}/test.ipynb`, ['frame', 'sandbox'].map(reader));
    await open(lab, `${folder}/test.ipynb`);
    await lab.ready(2);
    for (const index of [0, 1]) {
      await expect(lab.frame(index)).toHaveText([folder, folder, folder].join());
    }
    await lab.closeAll();
  }
});

test('a notebook on a second drive stays on it, and so does one on the first', async ({ lab }) => {
  await lab.page.evaluate(folder => {
    const { contents } = window.jupyterapp.serviceManager;
    const first = contents.defaultDrive;
    const under = (path: string) => `${folder}/drive/${path}`;
    contents.addDrive(
      Object.assign(Object.create(first), {
        name: 'Second',
        get: async (path, options) => ({ ...(await first.get(under(path), options)), path }),
        getDownloadUrl: path => first.getDownloadUrl(under(path)),
        listCheckpoints: path => first.listCheckpoints(under(path)),
        createCheckpoint: path => first.createCheckpoint(under(path))
      })
    );
  }, lab.folder);
  writeFiles(lab, '..', 'first');
  writeFiles(lab, 'drive', 'second');
  lab.write('../Second:own.js', 'var word = "a file with a colon"');

  const cells = [reader('frame'), reader('sandbox'), saved({ scripts: '../own.js' })];
  await write(lab, 'drive/top.ipynb', cells);
  await open(lab, 'Second:top.ipynb');
  for (const index of [0, 1]) {
    await expect(lab.frame(index)).toHaveText('second,second,second');
  }
  await expect(lab.output(2)).toContainText('outside the folder that Jupyter serves');
  await lab.closeAll();

  const colon = { scripts: './Second:own.js', onReady: 'rootEl.append(word)' };
  await write(lab, '../top.ipynb', [saved({ ...colon, isolation: 'sandbox' })]);
  await open(lab, 'top.ipynb');
  await expect(lab.frame()).toHaveText('a file with a colon');
});
