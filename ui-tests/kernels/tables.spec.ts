import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support';
import { MODES, inside } from '../support/modes';

test('a large table arrives as rows in every mode, in updates, in state and after a reload', async ({
  lab
}) => {
  await lab.open([
    `import numpy, pandas
from htmlscript import Columns, Script
frame = pandas.DataFrame({"x": numpy.arange(30_000) / 3, "tag": ["a", None, "c"] * 10_000})
frame.index += 5
code = """const show = ({ rows, grid, columns }) => rootEl.textContent = [
  rows instanceof Array, rows.length, JSON.stringify(rows.at(-2)), rows.index.at(-1),
  grid.length, grid[2][1], columns.x.constructor.name, columns.tag[2], model.get('kept').at(-1).tag
].join(' ');
show(data); onUpdate(show)"""
data = lambda rows: {"rows": rows, "grid": numpy.arange(60_000).reshape(-1, 3), "columns": Columns(rows)}
scripts = [Script(code, data=data(frame), state={"kept": frame}, isolation=mode) for mode in ${JSON.stringify(MODES)}]
display(*scripts)`,
    `for script in scripts:
    script.update(data=data(frame[:-1]))`
  ]);
  const expectAll = async (rows: string) => {
    for (const [index, mode] of MODES.entries()) {
      await expect(inside(lab, mode, index)).toHaveText(`true ${rows} 20000 7 Float64Array c c`);
    }
  };
  await lab.run(0);
  await expectAll(`30000 {"x":${29_998 / 3},"tag":null} 30004`);
  await lab.run(1);
  await expectAll('29999 {"x":9999,"tag":"a"} 30003');
  await lab.reload();
  await expectAll('29999 {"x":9999,"tag":"a"} 30003');
});

test('the stored tables of version 2 open', async ({ lab }) => {
  lab.write('test.ipynb', fs.readFileSync(path.join(__dirname, '../fixtures/v2/tables.ipynb')));
  await lab.trust();
  await lab.reopen({ kernel: null });
  const rows = [
    { id: 1, x: 1 / 3, tag: 'a', name: 'w' },
    { id: -2, x: NaN, tag: null, name: 'x' },
    { id: 3, x: 2 / 3, tag: 'a', name: 'y' },
    { id: 70_000, x: 1e300, tag: 'a', name: 'z' }
  ];
  await expect(lab.frame()).toHaveText(
    JSON.stringify({
      rows,
      grid: [
        [0, 1, 2],
        [3, 4, 5]
      ]
    })
  );
});
