/**
 * A comm's last message may be lost with its connection, when a notebook is closed or the page is
 * reloaded. The next comm of that channel then names it, so that the kernel drops it.
 */

const keyOf = (channel: string) => `jupyterlab-htmlscript:ended:${channel}`;

/** Returns a function to call once the kernel is known to have heard. */
export function noteEnded(channel: string, comm: string): () => void {
  withStorage(storage => storage.setItem(keyOf(channel), comm));
  return () => withStorage(storage => storage.removeItem(keyOf(channel)));
}

export function takeEnded(channel: string): string | undefined {
  return withStorage(storage => {
    const comm = storage.getItem(keyOf(channel));
    storage.removeItem(keyOf(channel));
    return comm ?? undefined;
  });
}

/** A browser may forbid storage, or have no room. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
