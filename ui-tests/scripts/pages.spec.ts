import { test } from '../support';
import { compare } from './pages/compare';
import { generate } from './pages/generate';
import { SITES } from './pages/sites';

const SEED = Number(process.env.HTMLSCRIPT_SEED ?? 1);

for (const isolation of ['frame', 'sandbox']) {
  test(`${isolation}: pages run as in a tab`, ({ lab, cdn }) =>
    compare(lab, cdn, SITES, isolation));

  test(`${isolation}: generated pages run as in a tab`, ({ lab, cdn }) =>
    compare(lab, cdn, generate(SEED, 12), isolation));
}
