import { fieldsOf } from '../format/members';
import { toBundle } from './bundle';
import { findKernel } from './kernels';
import { checkKind, type Options } from './options';
import { pace } from './pace';
import type { Handle, MimeBundle, ScriptOptions, UtilityFunctions } from './types';

/** Shows an output that runs code in the browser. */
export function htmlScript<Data = undefined, Utilities extends UtilityFunctions = UtilityFunctions>(
  options: ScriptOptions<Data, Utilities>
): Handle<ScriptOptions<Data, Utilities>> {
  return show(options, toBundle);
}

/** Shows the bundle that `build` makes of `options`, and again after each change to them. */
export function show(options: unknown, build: (options: unknown) => MimeBundle): Handle<object> {
  const first = build(options);
  const kernel = findKernel();
  const send = kernel.open(crypto.randomUUID());
  send(first, false);
  let current = { ...fieldsOf(options) };
  const handle = {
    update(changes: object) {
      checkKind(changes, ['Object'], 'The argument of update()');
      const next = merge(current, changes);
      const bundle = build(next);
      pace(handle, () => send(bundle, true));
      current = next;
    }
  };
  return Object.setPrototypeOf(handle, kernel.silent);
}

function merge(current: Options, changes: object): Options {
  const newData = 'data' in changes || 'dataJson' in changes;
  return { ...current, ...(newData && { data: undefined, dataJson: undefined }), ...changes };
}
