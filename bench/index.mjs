/** `npm run bench -- [--rounds N] [NAME...]`, where a name is a notebook's or a part's. */

import { parseArgs } from 'node:util';
import { benchData } from './data.mjs';
import { benchKernel } from './kernel.mjs';
import { benchLab } from './lab.mjs';
import { benchPrerender } from './prerender.mjs';
import { benchTable } from './table.mjs';
import { benchVendor } from './vendor.mjs';

const PARTS = {
  prerender: benchPrerender,
  table: benchTable,
  data: benchData,
  kernel: benchKernel,
  vendor: benchVendor
};

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '5' } },
  allowPositionals: true
});
const rounds = Number(values.rounds);
const names = positionals.length > 0 ? positionals : ['lab', ...Object.keys(PARTS)];

const notebookNames = names.filter(name => !(name in PARTS));
if (notebookNames.length > 0) {
  await benchLab({ names: names.includes('lab') ? undefined : notebookNames, rounds });
}
for (const name of names.filter(name => name in PARTS)) {
  await PARTS[name]({ rounds });
}
