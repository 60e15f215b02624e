/** The drawing frames: one a library, open for as long as a diagram uses it. */

import type { AssetSource } from '../../browser/assets';
import type { Remote } from '../../browser/rpc';
import { onAbort } from '../../browser/signal';
import type { DrawingServer, Library } from './drawing';
import { openFrame } from './frame';

export interface Frame {
  ready: Promise<void>;
  /** Present once it is ready. */
  server?: Remote<DrawingServer>;
  closer: AbortController;
}

/** Milliseconds that an unused frame stays, so that running a cell again finds it warm. */
const LINGER = 5000;

const frames = new Map<Library, Frame>();
const users = new Map<Library, { count: number; timer?: ReturnType<typeof setTimeout> }>();

/** The frame of `library`, which starts if there is none. One that fails to start is forgotten. */
export function frameOf(library: Library, host: AssetSource): Frame {
  const known = frames.get(library);
  if (known) {
    return known;
  }
  const closer = new AbortController();
  const frame: Frame = {
    closer,
    ready: openFrame(library, host, closer.signal).then(server => {
      frame.server = server;
    })
  };
  frames.set(library, frame);
  onAbort(closer.signal, () => frames.delete(library));
  frame.ready.catch(() => closer.abort());
  return frame;
}

/** Starts the frame of `library`, unless `source` needs no drawing. Keeps it until `signal` aborts. */
export function holdFrame(
  library: Library,
  source: string,
  host: AssetSource,
  signal: AbortSignal
): void {
  const use = users.get(library) ?? { count: 0 };
  users.set(library, use);
  use.count++;
  clearTimeout(use.timer);
  const start = (isKept: boolean) => isKept || signal.aborted || frameOf(library, host);
  const isKept = host.drawings?.has(source);
  void (isKept ? isKept.then(start) : start(false));
  onAbort(signal, () => {
    if (--use.count === 0) {
      use.timer = setTimeout(() => frames.get(library)?.closer.abort(), LINGER);
    }
  });
}

export function closeFrames(): void {
  frames.forEach(frame => frame.closer.abort());
}
