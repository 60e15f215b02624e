import { assetText } from '../../browser/assets';
import { problemOf } from '../../browser/problem';
import { nextPlace, turn } from '../../browser/queue';
import { onAbort } from '../../browser/signal';
import { pause } from '../../browser/wait';
import type { FigureContext } from '../../figures/figure';
import type { Data, Isolation, ScriptPayload } from '../../format/payload';
import type { Capture } from '../guest/picture/camera';
import { CONTEXT_NAMES, LINK_NAMES, TIMER_NAMES, type Plan } from '../guest/protocol';
import { STATE_ASSET } from '../state/load';
import type { Session } from '../state/session';
import type { Reach } from './files';
import { Folder } from './folder';
import { readFunctions } from './functions';
import type { Loading } from './load/loading';
import { createParent } from './parent';
import { ownTexts, prepare } from './prepare';
import { surfaces } from './surfaces';
import type { AnyGuest } from './surfaces/surface';
import { VendorFiles } from './vendor/files';

export interface ScriptContext extends Omit<FigureContext, 'link'> {
  /** The data to start with, which an update may have changed. */
  data(): Data | undefined;
  session(): Promise<Session>;
  /** The code starts, or starts again because its frame was out of the page. */
  started(): void;
  /** Resolves once the output is ready, has failed or is gone. */
  settled(): Promise<void>;
  /** `onReady` has ended. */
  ended(): void;
  /** The code takes no updates, and has to run afresh. */
  restart(): void;
  note(message: string): void;
}

export interface ScriptView {
  /** Says that there is new data. */
  update(): void;
  /** Pictures the output as it stands. A frame that leaves the page meanwhile never answers. */
  capture(): Promise<Capture>;
}

/** Such code, like any in a shadow root, may need what an earlier output left in the page. */
const REACHES_OUT = /\b(top|parent)\??[.[]|(Storage|frameElement|indexedDB|\.cookie)\b/;
/** Milliseconds between updates. Those that come faster are skipped, never queued. */
const UPDATE_GAP = 16;

/** Resolves once the downloads are done and the code is about to start. */
export async function showScript(
  payload: ScriptPayload,
  context: ScriptContext
): Promise<ScriptView> {
  const { node, host, trusted, signal, report } = context;
  const place = nextPlace();
  const isolation: Isolation = trusted
    ? (payload.isolation ?? host.settings().defaultIsolation)
    : 'sandbox';
  const sandboxed = isolation === 'sandbox';
  const folder = await Folder.of(host, sandboxed);
  const id = crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36).padStart(14, 'u');
  const note = untilAbort(context.note, signal);
  const inShadow = isolation === 'shadow';
  const loadingFor = (reach: Reach): Loading => ({
    inShadow,
    importMap: 'late',
    id,
    files: new VendorFiles(host, folder, reach),
    maps: [],
    note
  });
  const named: Loading = {
    ...loadingFor(sandboxed ? (trusted ? 'files' : 'folder') : 'all'),
    importMap: inShadow ? 'late' : 'first'
  };
  const isLinked = Boolean(payload.state ?? payload.calls);
  const [loaded, code] = await Promise.all([
    prepare(payload, named),
    assetText(host, 'guest.js'),
    isLinked && context.session()
  ]);
  const own = [payload.onReady, ...Object.values(payload.utilityFunctions), ...ownTexts(loaded)];
  const says = (pattern: RegExp) => own.some(text => pattern.test(text ?? ''));
  let begin!: () => void;
  const begun = Promise.race([new Promise<void>(resolve => (begin = resolve)), context.settled()]);
  const isSharing = inShadow || (!sandboxed && says(REACHES_OUT));
  await turn(node, signal, { place, begun: isSharing ? begun : undefined });
  // Parsing waits for the turn, so that outputs further down do not hold up those on screen.
  const names = [
    ...CONTEXT_NAMES,
    ...(isLinked ? LINK_NAMES : []),
    ...(inShadow ? TIMER_NAMES : [])
  ];
  const functions = await readFunctions(payload, names, { ...named, maps: loaded.page.maps });
  const session = isLinked || functions.isWidget ? await context.session() : undefined;
  const link = session && { code: await assetText(host, STATE_ASSET), calls: payload.calls ?? [] };
  const plan = { ...loaded, ...functions, link };
  own.push(payload.data?.json);
  const vendored = await named.files.prefixes?.(says);
  plan.routes.prefixes.push(...(vendored ?? []));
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
  session?.listen(news => void guest?.hear(news), signal);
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
    parent: createParent(node, loadingFor(sandboxed ? 'folder' : 'all'), trusted, {
      report,
      begin,
      talk: async request => (signal.aborted ? undefined : session?.talk(request))
    }),
    reloads: plan.reloads,
    size: { width: plan.page.whole ? plan.width : undefined, height: plan.height },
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

/** Inside a frame, a length such as `50vh` would mean something else. */
function fitted(plan: Plan, surface: HTMLElement): Plan {
  const isFitted = surface instanceof HTMLIFrameElement && plan.height?.endsWith('px') === false;
  return isFitted ? { ...plan, height: `${surface.offsetHeight}px` } : plan;
}

/** What outlives the output may keep the result, which then holds nothing of it. */
function untilAbort(listener: ((text: string) => void) | undefined, signal: AbortSignal) {
  onAbort(signal, () => (listener = undefined));
  return (text: string) => listener?.(text);
}
