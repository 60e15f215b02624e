import { walk } from './walk';
import { test } from '../support';

/** For a longer search: `WALK_SEEDS=1,2,3 WALK_ROUNDS=5`. */
const { WALK_SEEDS = '1', WALK_ROUNDS = '2' } = process.env;

for (const seed of WALK_SEEDS.split(',').map(Number)) {
  test(`random walk ${seed} ends with every output right and no console error`, ({ lab }) =>
    walk(lab, seed, Number(WALK_ROUNDS)));
}
