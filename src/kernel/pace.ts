/**
 * A flood of messages makes Jupyter's server drop the last value, or even the end of the cell. So
 * once updates are a second's worth ahead of this rate, each output sends only its latest.
 */
const PER_SECOND = 200;

const held = new Map<object, () => void>();
let due = -Infinity;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Calls `send` now, or soon unless a later one for the same `output` replaces it. */
export function pace(output: object, send: () => void): void {
  held.set(output, send);
  if (due <= performance.now()) {
    flush();
  } else {
    timer ??= setTimeout(flush, due - performance.now());
  }
}

function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  const sends = [...held.values()];
  held.clear();
  due = Math.max(due, performance.now() - 1000) + (1000 * sends.length) / PER_SECOND;
  sends.forEach(send => send());
}
