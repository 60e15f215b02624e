import { nextTask } from '../../../browser/wait';
import { createFrame, insert, laidOut, runGuestScript, type Surface } from './surface';

/** A page that leaves its frame more often than this, in milliseconds, always will. */
const RESTLESS = { times: 3, within: 5000 };

export function startFrame(surface: Surface): void {
  const { code, parent, start, signal } = surface;
  const frame = createFrame(surface.title);
  const pages = new WeakSet<Document>();
  const left: number[] = [];
  let isInserted = false;
  // An `about:blank` frame starts sooner than a `srcdoc` one.
  const load = async () => {
    const page = frame.contentDocument;
    if (page && page.URL === 'about:blank' && !pages.has(page)) {
      pages.add(page);
      // A document that is opened during this event gets no `load` of its own.
      await (isInserted && nextTask());
      if ((await laidOut(frame, surface)) && frame.contentDocument === page) {
        start(runGuestScript(page, code).createGuest(parent), frame);
      }
    } else if (!pages.has(page!) && surface.reloads) {
      left.unshift(performance.now());
      left.length = Math.min(left.length, RESTLESS.times + 1);
      // A reload fetches the frame's URL, which is not where its content came from.
      if (left[0]! - (left[RESTLESS.times] ?? -Infinity) > RESTLESS.within) {
        insert(frame, surface);
      }
    }
  };
  frame.addEventListener('load', load, { signal });
  insert(frame, surface);
  isInserted = true;
}
