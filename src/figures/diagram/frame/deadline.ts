/**
 * Closing a frame stops its layout only if its process ends too, and that process may also hold a
 * sandboxed script, or the page itself. So built-ins that layouts often call watch the clock.
 */

/** Calls between two looks at the clock. */
const STRIDE = 1024;

/** Must come before the library loads. Returns a function that allows so many seconds from now. */
export function watchClock(): (seconds: number) => void {
  let [deadline, calls] = [Infinity, 0];
  const watched =
    <Args extends unknown[], Result>(builtIn: (...args: Args) => Result) =>
    (...args: Args): Result => {
      calls = (calls + 1) % STRIDE;
      if (calls === 0 && performance.now() > deadline) {
        throw new Error('it timed out.');
      }
      return builtIn(...args);
    };
  Math.min = watched(Math.min);
  Math.max = watched(Math.max);
  Object.keys = watched(Object.keys);
  return seconds => void (deadline = performance.now() + seconds * 1000);
}
