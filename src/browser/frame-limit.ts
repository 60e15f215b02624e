import type { Problem } from './problem';

export const FRAME_LIMIT: Problem = {
  message: 'This output needs a frame, and the page has as many as the browser allows.',
  hint: 'Close a notebook, or give small script outputs "shadow" isolation, which needs no frame.',
  transient: true
};

/** Chromium allows 1,000 frames a page. A further one stays empty, with no event and no error. */
export function isRefused(frame: HTMLIFrameElement): boolean {
  return frame.isConnected && !frame.contentWindow;
}
