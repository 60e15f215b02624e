/** Takes the picture of a live output. */

import { OutputError } from '../browser/problem';
import { pause } from '../browser/wait';
import type { Output } from './output';

/** Milliseconds: between looks, for an `onReady` that goes on, and for a script to answer. */
const WAIT = { step: 100, onReady: 10_000, capture: 60_000 };

/** Waits for `output` to be drawn. Figures and downloads time out by themselves; user code does not. */
export async function settle(output: Output, goOn: () => boolean): Promise<void> {
  for (let run = 0; output.state === 'pending' && run < WAIT.onReady && goOn();) {
    await Promise.race([output.settled(), pause(WAIT.step)]);
    run += output.script ? WAIT.step : 0;
  }
}

/** Resolves to nothing if `output` is in no state to be pictured. A script must be fit throughout. */
export async function captureOf(output: Output, isWanted: () => boolean, isFit: () => boolean) {
  const { figure, script, state, problems } = output;
  if (state === 'blocked') {
    throw new OutputError('Its script has not run, because the notebook is not trusted.');
  }
  if (state === 'error') {
    throw new OutputError(problems[0]?.message ?? 'The output shows an error.');
  }
  if (figure) {
    // The figure aborts if its view is closed meanwhile.
    return figure.picture('light').catch(error => {
      return isWanted() && output.figure === figure ? Promise.reject(error) : undefined;
    });
  }
  if (!script || !isFit()) {
    return undefined;
  }
  const capturing = script.capture();
  for (let waited = 0; waited < WAIT.capture; waited += WAIT.step) {
    const capture = await Promise.race([capturing, pause(WAIT.step)]);
    if (!isFit() || output.script !== script) {
      return undefined;
    }
    if (capture) {
      return capture;
    }
  }
  throw new OutputError(`Its script gave no picture in ${WAIT.capture / 1000} seconds.`);
}
