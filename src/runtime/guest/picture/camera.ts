/** The guest's side of taking a picture. The library that does it arrives only when one is asked for. */

import { element } from '../../../browser/dom';
import { onAbort } from '../../../browser/signal';
import type { Picture } from '../../../format/picture';

/**
 * A picture; or `empty`, when nothing shows; or `unreadable`, when a canvas reads back blank, as
 * WebGL does once it is on screen.
 */
export type Capture = Picture | 'empty' | 'unreadable';

/** What running capture.js leaves on its own script element. */
export interface CaptureScript extends HTMLScriptElement {
  /** With `kept`, a canvas that reads back blank is known to be blank. */
  capture(body: HTMLElement, kept: boolean): Promise<Capture>;
}

let script: CaptureScript | undefined;

export function createCamera(signal: AbortSignal) {
  let kept = false;
  return {
    /** Makes WebGL keep its pixels. That slows drawing, so it is only for a run that nobody sees. */
    keepPixels(): void {
      kept = true;
      const { prototype } = HTMLCanvasElement;
      const { getContext } = prototype;
      function keeping(this: HTMLCanvasElement, type: string, options?: object) {
        return getContext.call(this, type, { ...options, preserveDrawingBuffer: true });
      }
      Object.assign(prototype, { getContext: keeping });
      onAbort(signal, () => Object.assign(prototype, { getContext }));
    },
    capture(body: HTMLElement, code: string): Promise<Capture> {
      script ??= document.head.appendChild(element('script', { text: code })) as CaptureScript;
      return script.capture(body, kept);
    }
  };
}
