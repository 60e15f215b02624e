/** Stands in for `ijs.htmlScript` inside a real jupyter-ijavascript-utils. */

import { isRecord } from '../format/members';
import { toBundle } from './bundle';
import { NEEDS_SCRIPT } from './functions';
import { endCell, runningCell, type Cell } from './kernels/ijavascript';
import { show } from './show';

type Members = Record<string, unknown>;

/** What some of its data helpers use of their own module, and would not find in a browser. */
const PRIVATE_NAMES = /\b((Array|Aggregate|Object|Format)Utils|Percentile|ChainContainer)\b/;

/** Where the bundled `utils` script keeps them, safe from code that assigns `utils`. */
const BUNDLED_HELPERS = "globalThis[Symbol.for('htmlscript.utils')]";

/** Cells that are inside `ijs.await`, which ends them itself. */
const awaiting = new WeakSet<Cell>();
const installed = new WeakSet<object>();

/** Makes `utils.ijs.htmlScript`, and all that `utils` draws with it, use this package. */
export function install<Utils extends { ijs: object }>(utils: Utils): Utils {
  const { ijs }: Members = Object(utils);
  if (!isRecord(ijs) || typeof ijs.htmlScript !== 'function') {
    throw new TypeError("install() takes the result of require('jupyter-ijavascript-utils').");
  }
  if (!installed.has(ijs)) {
    installed.add(ijs);
    const twins = browserTwins(utils);
    ijs.htmlScript = (options: unknown) => {
      const handle = show(options, current => toBundle(withDefaults(current, twins)));
      // The Vega functions make their cell asynchronous, and count on this to end it.
      endCell(cell => awaiting.has(cell));
      return handle;
    };
    holdDuringAwait(ijs);
  }
  return utils;
}

function withDefaults(options: unknown, twins: Map<unknown, unknown>): unknown {
  if (!isRecord(options)) {
    return options;
  }
  const { width, height, debug, console = true, utilityFunctions } = options;
  // Code that reads `options.width` there finds a CSS length.
  const inPixels = (size: unknown) => (typeof size === 'number' ? `${size}px` : size);
  const twin = ([name, helper]: [string, unknown]) => [name, twins.get(helper) ?? helper];
  return {
    ...options,
    width: inPixels(width || '100%'),
    height: inPixels(height || '200px'),
    debug: Boolean(debug),
    console: Boolean(console),
    utilityFunctions: isRecord(utilityFunctions)
      ? Object.fromEntries(Object.entries(utilityFunctions).map(twin))
      : utilityFunctions || null
  };
}

/** For each data helper that cannot run from its source alone, a call to the bundled one. */
function browserTwins({ array, aggregate, chain }: Members): Map<unknown, unknown> {
  const paths = (prefix: string, module: unknown) =>
    Object.entries(module ?? {}).map(([name, helper]) => [`${prefix}.${name}`, helper] as const);
  const twin = (path: string) =>
    Object.assign(() => {}, {
      toString: () => `(...args) => ${BUNDLED_HELPERS}.${path}(...args)`,
      [NEEDS_SCRIPT]: 'utils'
    });
  return new Map(
    [...paths('array', array), ...paths('aggregate', aggregate), ['chain', chain] as const]
      .filter(([, helper]) => typeof helper === 'function' && PRIVATE_NAMES.test(`${helper}`))
      .map(([path, helper]) => [helper, twin(path)])
  );
}

function holdDuringAwait(ijs: Members): void {
  const original = ijs.await;
  if (typeof original === 'function') {
    ijs.await = (...args: unknown[]) => {
      const cell = runningCell();
      if (cell) {
        awaiting.add(cell);
      }
      return original(...args);
    };
  }
}
