/** What the isolation modes share. */

import { element } from '../../../browser/dom';
import { FRAME_LIMIT, isRefused } from '../../../browser/frame-limit';
import { OutputError } from '../../../browser/problem';
import { turn } from '../../../browser/queue';
import type { Remote } from '../../../browser/rpc';
import { WINDOW_HEIGHT, type Guest, type GuestScript, type Parent } from '../../guest/protocol';

export type AnyGuest = Guest | Remote<Guest>;

export interface Surface {
  container: HTMLElement;
  /** The text of guest.js. */
  code: string;
  title: string;
  /** Of a frame's window, as CSS lengths. */
  size: { width?: string; height?: string };
  /** Whether its code may reload it. */
  reloads: boolean;
  trusted: boolean;
  parent: Parent;
  /** Called for each start: a frame starts again when it comes back into the page. */
  start(guest: AnyGuest, node: HTMLElement): void;
  signal: AbortSignal;
}

/** Pixels that an output takes until its content is known. */
const FIRST_HEIGHT = 200;
const GLOBALS =
  'URL,Blob,Image,Element,Event,Request,Response,Map,Set,Promise,history,performance,' +
  'setTimeout,clearTimeout,addEventListener,removeEventListener,getComputedStyle';

export function createFrame(title: string): HTMLIFrameElement {
  const allow = 'autoplay; clipboard-write; fullscreen';
  return element('iframe', { className: 'jp-HtmlScript-frame', title, allow });
}

/** Gives a frame its first size, and waits until it has a width. False if the output has ended. */
export async function laidOut(frame: HTMLIFrameElement, surface: Surface) {
  const { signal } = surface;
  setFirstSize(frame, surface);
  // Where the browser skips what is off screen, this is also what gives the frame's window a size.
  if (frame.offsetWidth === 0) {
    await turn(frame, signal).catch(() => undefined);
  }
  return !signal.aborted;
}

function setFirstSize(frame: HTMLIFrameElement, { container, size }: Surface): void {
  frame.style.maxWidth = size.width ?? '';
  frame.style.height = size.height ?? `${WINDOW_HEIGHT}px`;
  container.style.height = size.height ?? `${FIRST_HEIGHT}px`;
  container.classList.add('jp-mod-framed');
}

export function insert(frame: HTMLIFrameElement, surface: Surface): void {
  setFirstSize(frame, surface);
  surface.container.replaceChildren(frame);
  if (isRefused(frame)) {
    frame.remove();
    surface.container.style.height = '';
    throw new OutputError(FRAME_LIMIT.message, FRAME_LIMIT);
  }
}

/** A page's own `const URL` or `class Image` would otherwise hide the global from the guest too. */
export function shielded(code: string): string[] {
  return [`{const {${GLOBALS}} = window;`, code, '\n}'];
}

export function runGuestScript(page: Document, code: string): GuestScript {
  return page.head.appendChild(element('script', {}, ...shielded(code))) as GuestScript;
}
