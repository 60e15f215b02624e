import { nextTask } from '../../browser/wait';

/** Milliseconds of work, after which the page gets to paint and to handle input. */
const SLICE = 12;

/** Calls `step` for each index below `count`, without holding up the page. */
export async function paced(
  count: number,
  step: (index: number) => void,
  signal: AbortSignal
): Promise<void> {
  for (let index = 0; index < count;) {
    await nextTask();
    signal.throwIfAborted();
    const end = performance.now() + SLICE;
    do {
      step(index++);
    } while (index < count && performance.now() < end);
  }
}
