/**
 * The order in which diagrams are drawn. One queue serves all libraries: their frames may share a
 * process, so only then is it known which diagram is the one that takes too long.
 */

import type { Host } from '../../browser/host';
import { OutputError } from '../../browser/problem';
import type { Remote } from '../../browser/rpc';
import { childController, onAbort } from '../../browser/signal';
import type { Drawing, DrawingServer, DrawRequest, Library } from './drawing';
import { closeFrames, frameOf, type Frame } from './frames';

export interface Order {
  library: Library;
  request: DrawRequest;
  host: Host;
  /** Where it will be shown. What is on screen goes first. */
  node: HTMLElement;
  signal: AbortSignal;
}

interface Job extends Order {
  onScreen: boolean;
  resolve(drawing: Drawing): void;
  reject(error: unknown): void;
}

/** With a second request waiting in the frame, it never idles while the page is busy. */
const PIPELINE = 2;
/** Seconds that a layout may go on once nobody waits for it. */
const GRACE = 2;

const waiting = new Set<Job>();
const watched = new WeakSet<Frame>();
/** Sent to one frame, which works on the first. */
let running: Job[] = [];
let clock: ReturnType<typeof setTimeout> | undefined;
let observer: IntersectionObserver | undefined;

export function draw(order: Order): Promise<Drawing> {
  const pending = childController(order.signal);
  return new Promise<Drawing>((resolve, reject) => {
    const job = { ...order, onScreen: false, resolve, reject };
    waiting.add(job);
    observer ??= new IntersectionObserver(markOnScreen);
    observer.observe(job.node);
    onAbort(pending.signal, () => {
      waiting.delete(job);
      observer?.unobserve(job.node);
      reject(order.signal.reason);
      if (job === running[0]) {
        startClock();
      }
    });
    dispatch();
  }).finally(() => pending.abort());
}

function markOnScreen(entries: IntersectionObserverEntry[]): void {
  const seen = new Map(entries.map(entry => [entry.target, entry.isIntersecting]));
  waiting.forEach(job => (job.onScreen = seen.get(job.node) ?? job.onScreen));
}

function dispatch(): void {
  while (running.length < PIPELINE) {
    const ready = [...waiting].filter(serverOf);
    const job = ready.find(({ onScreen }) => onScreen) ?? ready[0];
    const server = job && serverOf(job);
    if (!server || running.some(({ library }) => library !== job.library)) {
      return;
    }
    waiting.delete(job);
    if (running.push(job) === 1) {
      startClock();
    }
    void server.draw(job.request).then(job.resolve, job.reject).then(advance);
  }
}

/** The frame that can draw `job` now. Until there is one, this sees to it that it is on its way. */
function serverOf({ library, host }: Job): Remote<DrawingServer> | undefined {
  const frame = frameOf(library, host);
  if (!watched.has(frame)) {
    watched.add(frame);
    frame.ready.then(dispatch, error => {
      // A frame that was closed on purpose has a successor.
      if (error instanceof OutputError) {
        [...waiting].filter(job => job.library === library).forEach(job => drop(job, error));
      }
    });
  }
  return frame.server;
}

function drop(job: Job, error: unknown): void {
  waiting.delete(job);
  job.reject(error);
}

function advance(): void {
  running.shift();
  startClock();
  dispatch();
}

function startClock(): void {
  clearTimeout(clock);
  const [job] = running;
  if (job) {
    const seconds = job.signal.aborted ? GRACE : job.host.settings().diagramTimeout;
    clock = setTimeout(() => giveUp(job, seconds), seconds * 1000);
  }
}

/** A layout cannot be interrupted. It ends with its process, which ends with its last frame. */
function giveUp(job: Job, seconds: number): void {
  const again = [...running.slice(1), ...waiting].filter(({ signal }) => !signal.aborted);
  running = [];
  waiting.clear();
  again.forEach(other => waiting.add(other));
  closeFrames();
  job.reject(
    new OutputError(`Drawing this diagram timed out after ${seconds} seconds.`, {
      hint: 'Simplify it, or raise "Diagram timeout" (diagramTimeout) in the HTML Script settings.'
    })
  );
  dispatch();
}
