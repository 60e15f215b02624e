/** What the two halves ask of each other: the renderer in a notebook's web view, and the extension. */

import type { Settings } from '../browser/host';
import { connect, type Remote } from '../browser/rpc';
import type { Picture } from '../format/picture';

export interface Extension {
  /** The renderer's first call. */
  settings(): Settings;
  /** Writes a file beside the notebook, never over another. Resolves to the name that it got. */
  save(name: string, base64: string): Promise<string>;
  manageTrust(): Promise<void>;
}

export interface Renderer {
  setSettings(settings: Settings): void;
  /** Resolves to nothing for an output that shows nothing. */
  picture(payload: unknown): Promise<Picture | undefined>;
}

export interface Line<Other> {
  other: Remote<Other>;
  receive(message: unknown): void;
}

/** Calls over VS Code's messages, which are JSON. */
export function openLine<Other>(
  local: object,
  postMessage: (message: unknown) => void
): Line<Other> {
  const port = { postMessage } as MessagePort;
  return {
    other: connect<Other>(port, local),
    receive: data => port.onmessage?.({ data } as MessageEvent)
  };
}
