import { PayloadError } from '../format/payload';
import { tidyCode } from '../format/text';

/** On a function, the bundled script that its source needs in the browser. */
export const NEEDS_SCRIPT = Symbol.for('htmlscript.script');

const NATIVE = /^function\b[^{]*\{\s*\[native code\]\s*\}$/;

/** The source of a function, or of code that is a string already. */
export function sourceOf(code: unknown, member: string): string {
  // A function's own `toString` counts: the data helpers use it to name their browser twins.
  const source = String(code);
  if (typeof code === 'function' && NATIVE.test(source)) {
    const which = code.name ? ` (${code.name})` : '';
    throw new PayloadError(
      `"${member}" is a native or bound function${which}, which has no source to send to the ` +
        'browser. Write it as a function of your own, and pass values through "data".'
    );
  }
  return tidyCode(source);
}

/** The bundled names that `functions` need in `scripts`. */
export function scriptsNeeded(functions: unknown[]): string[] {
  const names = functions.map(code => Reflect.get(Object(code), NEEDS_SCRIPT));
  return [...new Set(names.filter(name => typeof name === 'string'))];
}
