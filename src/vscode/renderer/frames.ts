/** VS Code scrolls a notebook, and follows its links, by events that a frame keeps to itself. */

import { download } from '../../browser/download';
import { followLink } from './links';
import relay from './relay?text';
import { wheelOf } from './wheel';

/** The guest's code, with the relay before it. */
export async function guestScript(url: string, timeout: number): Promise<Blob> {
  const { blob } = await download(url, { name: 'guest.js', timeout });
  return new Blob([relay, blob], { type: 'text/javascript' });
}

/** Takes what the relay sends from the frame in `node`. A sandbox may forge any of it. */
export function listenToFrames(node: HTMLElement, trusted: boolean, signal: AbortSignal): void {
  const receive = ({ source, data }: MessageEvent) => {
    const frame = node.querySelector('iframe');
    if (!frame || source !== frame.contentWindow) {
      return;
    }
    const { wheel, link } = Object(data?.htmlscriptRelay);
    // The page is not always told that the pointer is over a sandbox.
    if (wheel && (trusted || node.matches(':hover'))) {
      node.dispatchEvent(new WheelEvent('wheel', { ...wheelOf(wheel), bubbles: true }));
    } else if (link && trusted && document.activeElement === frame) {
      followLink(String(link));
    }
  };
  addEventListener('message', receive, { signal });
}
