import { Memo } from '../../../browser/memo';
import { nextTask } from '../../../browser/wait';
import { connect } from '../../../browser/rpc';
import type { Drawing, DrawingServer, DrawRequest } from '../drawing';
import { watchClock } from './deadline';
import { run } from './run';

/** See `boot` in ../frame.ts. */
declare const pagePort: MessagePort;

/** Some diagrams, such as Gantt charts, fill their container. They do so alike on every screen. */
const WIDTH = 860;

/** Answers the page's requests with `draw`, one at a time. */
export function serve(
  draw: (request: DrawRequest) => Drawing | Promise<Drawing>,
  runLibrary = run
): void {
  document.body.style.cssText = `width: ${WIDTH}px; margin: 0; overflow: hidden`;
  const plugins = new Memo<unknown>();
  const allow = watchClock();
  let last: Promise<unknown> = Promise.resolve();

  async function drawAfresh(request: DrawRequest): Promise<Drawing> {
    for (const [name, code] of Object.entries(request.plugins)) {
      await plugins.get(name, () => run(code));
    }
    seedRandom();
    // A second more, so that it is the page that reports the timeout.
    allow(request.timeout + 1);
    try {
      return await draw(request);
    } finally {
      allow(Infinity);
      document.body.replaceChildren();
    }
  }

  const server: DrawingServer = {
    async load(library) {
      await runLibrary(library);
    },
    draw(request) {
      const drawing = last.then(() => drawAfresh(request));
      // The answer has to be on its way before the next layout takes the thread.
      last = drawing.then(nextTask, nextTask);
      return drawing;
    }
  };
  connect(pagePort, server);
}

/** Commit ids, sketchy lines and force layouts come out the same every time. */
function seedRandom(): void {
  let state = 123_456_789;
  Math.random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
