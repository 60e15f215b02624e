/** What to do about a name that is not defined. */

import { BUNDLED_NAMES } from '../../../format/payload';
import type { Resource } from '../protocol';

const IN_BROWSER =
  'This code runs in the browser, where the kernel’s variables do not exist. Pass values in ' +
  '"data" and functions in "utilityFunctions". ';

/** `place` is the label of the code that threw, and `own` all of the user's code. */
export function hintFor(
  error: unknown,
  place: string | undefined,
  own: Resource[]
): string | undefined {
  if (!(error instanceof ReferenceError) || /initializ/.test(error.message)) {
    return undefined;
  }
  const name = /^(?:Can't find variable: )?([\w$]+)/.exec(error.message)?.[1] ?? '';
  const declaration = new RegExp(
    String.raw`\b(function\s*\*?|const|let|var|class)\s+${name.replaceAll('$', '\\$')}(?![\w$])`
  );
  const isFunction = (label = '') => /^(onReady|utilityFunctions\.)/.test(label);
  const holder = own.find(
    ({ type, name, source = '' }) =>
      name !== place && (type === 'module' || isFunction(name)) && declaration.test(source)
  );
  if (holder) {
    return (
      `"${name}" is declared in ${holder.name}, and is known only there. To use it elsewhere, ` +
      `as in an onclick attribute, add this there: window.${name} = ${name}`
    );
  }
  const bundled = BUNDLED_NAMES.find(other => other === name.toLowerCase());
  const library = bundled
    ? `For the bundled library, add "${bundled}" to "scripts".`
    : 'A library goes in this output’s own "scripts".';
  return isFunction(place) ? IN_BROWSER + library : bundled && library;
}
