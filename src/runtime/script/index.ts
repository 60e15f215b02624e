import { assetText } from '../../browser/assets';
import type { Host } from '../../browser/host';
import { problemOf } from '../../browser/problem';
import type { Problem } from '../../browser/problem';
import { turn } from '../../browser/queue';
import { onAbort } from '../../browser/signal';
import { pause } from '../../browser/wait';
import type { Data, Isolation, ScriptPayload } from '../../format/payload';
import type { Capture } from '../guest/picture';
import type { Plan } from '../guest/protocol';
import { Files } from './files';
import { readFunctions } from './functions';
import { createParent } from './parent';
import { prepare } from './prepare';
import { surfaces } from './surfaces';
import type { AnyGuest } from './surfaces';

export interface ScriptContext {
  node: HTMLElement;
  host: Host;
  trusted: boolean;
  signal: AbortSignal;
  /** The data to start with, which an update may have changed. */
  data(): Data | undefined;
  /** The code starts, or starts again because its frame was out of the page. */
  started(): void;
  /** `onReady` has ended. */
  ended(): void;
  /** The code takes no updates, and has to run afresh. */
  restart(): void;
  report(problem: Problem): void;
}

export interface ScriptView {
  /** Says that there is new data. */
  update(): void;
  /** Pictures the output as it stands. A frame that leaves the page meanwhile never answers. */
  capture(): Promise<Capture>;
}

/** Milliseconds between updates. Those that come faster are skipped, never queued. */
const UPDATE_GAP = 16;

/** Resolves once the downloads are done and the code is about to start. */
export async function showScript(
  payload: ScriptPayload,
  context: ScriptContext
): Promise<ScriptView> {
  const { node, host, trusted, signal, report } = context;
  const isolation: Isolation = trusted
    ? (payload.isolation ?? host.settings().defaultIsolation)
    : 'sandbox';
  const sandboxed = isolation === 'sandbox';
  const named = new Files(host, sandboxed ? (trusted ? 'files' : 'folder') : 'all');
  const [loaded, code] = await Promise.all([prepare(payload, named), assetText(host, 'guest.js')]);
  await turn(node, signal);
  // Parsing waits for the turn, so that outputs further down do not hold up those on screen.
  const plan = { ...loaded, ...(await readFunctions(payload, loaded.uuid)) };
  signal.throwIfAborted();

  let guest: AnyGuest | undefined;
  // A guest whose frame has left the page never answers, so each new one gets its own updates.
  let updating: AnyGuest | undefined;
  let sent: Data | undefined;
  let visible = false;
  const applyTheme = () => node.style.setProperty('color-scheme', host.theme().name);
  applyTheme();
  host.onTheme(() => {
    applyTheme();
    void guest?.setTheme(host.theme());
  }, signal);
  const observer = new IntersectionObserver(entries => {
    visible = entries.at(-1)?.isIntersecting ?? false;
    void guest?.setVisible(visible);
  });
  observer.observe(node);
  onAbort(signal, () => {
    observer.disconnect();
    void guest?.dispose();
  });

  surfaces[isolation]({
    container: node,
    code,
    title: payload.alt ?? 'Script output',
    trusted,
    parent: createParent(node, new Files(host, sandboxed ? 'folder' : 'all'), trusted, report),
    signal,
    start(next, surface) {
      guest = next;
      context.started();
      sent = context.data();
      if (host.pictureOnly) {
        void next.keepPixels();
      }
      const running = next.run(fitted(plan, surface), sent, host.theme());
      void next.setVisible(visible);
      running.then(
        () => guest === next && context.ended(),
        error => report(problemOf(error))
      );
    }
  });

  async function sendUpdates(to: AnyGuest): Promise<void> {
    updating = to;
    while (guest === to && sent !== context.data() && !signal.aborted) {
      sent = context.data();
      if (!(await to.update(sent).catch(() => false))) {
        context.restart();
      }
      await pause(UPDATE_GAP);
    }
    updating = updating === to ? undefined : updating;
  }
  return {
    update: () => void (guest && guest !== updating && sendUpdates(guest)),
    capture: async () => guest?.capture(await assetText(host, 'capture.js')) ?? 'empty'
  };
}

/** Gives a frame its first height. Inside it, a length such as `50vh` would mean something else. */
function fitted(plan: Plan, surface: HTMLElement): Plan {
  if (!(surface instanceof HTMLIFrameElement) || plan.height === undefined) {
    return plan;
  }
  surface.style.height = plan.height;
  const isRelative = /\d[sld]?v[a-z]/i.test(plan.height);
  return isRelative ? { ...plan, height: `${surface.offsetHeight}px` } : plan;
}
