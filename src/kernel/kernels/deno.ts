import type { Kernel } from './kernel';

interface Jupyter {
  broadcast(type: string, content: object): unknown;
}

/**
 * Deno may report a cell as done before its outputs are sent, and nbclient drops what comes later.
 * It does wait for a cell's value to be formatted, which is the one chance to let them out.
 */
const FLUSH_MILLISECONDS = 50;

const silent = {
  [Symbol.for('Jupyter.display')]: () =>
    new Promise(resolve => setTimeout(resolve, FLUSH_MILLISECONDS, {}))
};

export function findDeno(): Kernel | undefined {
  const jupyter = findJupyter();
  return (
    jupyter && {
      silent,
      // Unlike `display`, which must be awaited, `broadcast` queues its message at once.
      open: id => (data, isUpdate) =>
        jupyter.broadcast(isUpdate ? 'update_display_data' : 'display_data', {
          data,
          metadata: {},
          transient: { display_id: id }
        })
    }
  );
}

function findJupyter(): Jupyter | undefined {
  try {
    return Reflect.get(globalThis, 'Deno')?.jupyter;
  } catch {
    // The getter throws outside the kernel.
    return undefined;
  }
}
