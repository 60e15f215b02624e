import * as aggregateHelpers from './aggregate';
import * as arrayHelpers from './array';
import { chain } from './chain';
import { portable } from './portable';

export type { ChainContainer } from './chain';

/** Helpers that reduce a collection to a value. */
const aggregate: typeof aggregateHelpers = { ...aggregateHelpers };

/** Helpers that make, sort, reshape and cut arrays. */
const array: typeof arrayHelpers = { ...arrayHelpers };

portable('chain', chain);
for (const [module, helpers] of Object.entries({ aggregate, array })) {
  for (const [name, helper] of Object.entries(helpers)) {
    portable(`${module}.${name}`, helper);
  }
}

export { chain, aggregate, aggregate as agg, array };
