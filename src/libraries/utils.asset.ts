// Defines `utils`.
import { agg, aggregate, array, chain } from '../utils';
import { BROWSER_COPY } from '../utils/portable';

Object.assign(globalThis, {
  utils: { chain, aggregate, agg, array },
  [Symbol.for(BROWSER_COPY)]: { chain, aggregate: { ...aggregate }, array: { ...array } }
});
