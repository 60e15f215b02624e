import type { Lab } from './lab';

export const MODES = ['frame', 'shadow', 'sandbox'];

/** The content of a script output in any isolation mode. */
export function inside(lab: Lab, isolation: string, index = 0) {
  return isolation === 'shadow'
    ? lab.output(index).locator('[data-htmlscript-body]')
    : lab.frame(index);
}
