import type { Host } from '../../browser/host';

/** Offers each link under `root` to the host. One that it leaves opens in a new tab. */
export function listenToLinks(root: ShadowRoot, host: Host, signal: AbortSignal): void {
  const click = (event: Event) => {
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    const href = link?.getAttribute('href') ?? link?.getAttribute('xlink:href');
    if (href && host.followLink?.(href)) {
      event.preventDefault();
      if (document.fullscreenElement) {
        void document.exitFullscreen();
      }
    }
  };
  root.addEventListener('click', click, { signal });
}
