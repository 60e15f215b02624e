/** The notebook's shortcuts that keep working inside an output: run the cell, and save. */

export interface Shortcut {
  key: 'Enter' | 's';
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
  altKey: boolean;
}

/** Calls `listener` for each such shortcut that nothing inside `target` has handled. */
export function onShortcut(
  target: EventTarget,
  listener: (shortcut: Shortcut) => void,
  signal: AbortSignal
): void {
  const handle = (event: KeyboardEvent) => {
    const { shiftKey, ctrlKey, metaKey, altKey } = event;
    const runs = event.key === 'Enter' && (shiftKey || ctrlKey || metaKey || altKey);
    const saves = event.key?.toLowerCase() === 's' && (ctrlKey || metaKey) && !altKey;
    if ((runs || saves) && event.isTrusted && !event.defaultPrevented) {
      event.preventDefault();
      listener({ key: runs ? 'Enter' : 's', shiftKey, ctrlKey, metaKey, altKey });
    }
  };
  target.addEventListener('keydown', handle as EventListener, { signal });
}

/** Presses `shortcut` on `node`, where the notebook hears it. */
export function pressShortcut(node: HTMLElement, shortcut: Shortcut): void {
  const runs = shortcut.key === 'Enter';
  if (runs) {
    // The notebook's bindings match the focused element.
    node.tabIndex = -1;
    node.focus({ preventScroll: true });
  }
  const { shiftKey, ctrlKey, metaKey, altKey } = shortcut;
  const key = runs ? { key: 'Enter', keyCode: 13 } : { key: 's', keyCode: 83 };
  const init = { ...key, shiftKey, ctrlKey, metaKey, altKey, bubbles: true, cancelable: true };
  node.dispatchEvent(new KeyboardEvent('keydown', init));
}
