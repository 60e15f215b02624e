/** Calls `cleanUp` when `signal` aborts, or now if it has. */
export function onAbort(signal: AbortSignal, cleanUp: () => void): void {
  if (signal.aborted) {
    cleanUp();
  } else {
    signal.addEventListener('abort', cleanUp, { once: true });
  }
}

/** A controller that also aborts with `parent`, and leaves nothing on it when aborted first. */
export function childController(parent: AbortSignal): AbortController {
  const child = new AbortController();
  if (parent.aborted) {
    child.abort();
  }
  parent.addEventListener('abort', () => child.abort(), { signal: child.signal });
  return child;
}
