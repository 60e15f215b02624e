/** Tells when outputs off screen should wait for a host that puts its cells in the page one by one. */

/** The browser visits every frame in a repaint, and JupyterLab repaints after each cell. */
const FEW_FRAMES = 4;
/** Milliseconds without a new output in the page, after which the host counts as done. */
const BUILT = 1000;

let detached = 0;
let lastAttached = -Infinity;

/** Whether a further frame would slow the host. `nowDetached` outputs are not yet in the page. */
export function wouldSlowHost(nowDetached: number): boolean {
  if (nowDetached < detached) {
    lastAttached = performance.now();
  }
  detached = nowDetached;
  return detached > 0 && window.length > FEW_FRAMES && performance.now() < lastAttached + BUILT;
}
