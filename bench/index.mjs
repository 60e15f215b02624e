/** `npm run bench -- [--rounds N] [NAME...]`, where a name is a notebook's or a part's. */

import { parseArgs } from 'node:util';
import { benchLab } from './lab.mjs';

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '5' } },
  allowPositionals: true
});
const wanted = name => positionals.length === 0 || positionals.includes(name);

await benchLab({ wanted, rounds: Number(values.rounds) });
