import type { Kernel } from './kernel';

/** IJavascript's `$$`, which is a new object in each cell. */
export interface Cell {
  display(id: string): { mime(bundle: object): void };
  /** Ends the cell. Without a bundle, the cell has no value. */
  mime(bundle?: object): void;
}

const silent = {
  // IJavascript asks for this as it ends a cell, and drops the answer if the cell is over by then.
  _toMime() {
    runningCell()?.mime();
    return {};
  }
};

export function runningCell(): Cell | undefined {
  const cell = Reflect.get(globalThis, '$$');
  return typeof cell?.display === 'function' ? cell : undefined;
}

export function findIJavascript(): Kernel | undefined {
  const cell = runningCell();
  return (
    cell && {
      silent,
      open(id) {
        const display = cell.display(id);
        return bundle => display.mime(bundle);
      }
    }
  );
}

/**
 * Ends the running cell as `$$.html` would, but only once its code has run, so that it may show
 * more. A cell that `isHeld` by then is left to end by itself.
 */
export function endCell(isHeld: (cell: Cell) => boolean): void {
  const cell = runningCell();
  if (cell && Reflect.get(globalThis, '$$async$$')) {
    setImmediate(() => isHeld(cell) || cell.mime());
  } else if (cell) {
    hideUndefined();
  }
}

/** Keeps the running cell from printing "undefined" as its value. */
function hideUndefined(): void {
  const mimer: (value: unknown) => unknown = Reflect.get(globalThis, '$$mimer$$');
  if (!Object.hasOwn(mimer, 'hidesUndefined')) {
    const quiet = (value: unknown) => (value === undefined ? undefined : mimer(value));
    Reflect.set(globalThis, '$$mimer$$', Object.assign(quiet, { hidesUndefined: true }));
    process.nextTick(() => {
      if (Reflect.get(globalThis, '$$mimer$$') === quiet) {
        Reflect.set(globalThis, '$$mimer$$', mimer);
      }
    });
  }
}
