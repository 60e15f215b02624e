/** The page that htmlscript/publish drives. */

import { problemOf } from '../../browser/problem';
import { figure, print } from './figure';
import { clear, finish, measure, script } from './script';

const steps = { figure, print, script, measure, finish, clear };

/** A failure is an answer too, so that a rejection can only mean that the page is lost. */
async function prerender(name: keyof typeof steps, ...values: unknown[]) {
  try {
    return { value: await Reflect.apply(steps[name], undefined, values) };
  } catch (error) {
    return { error: problemOf(error).message };
  }
}

Object.defineProperty(globalThis, 'prerender', { value: prerender });
