/** The way back to a kernel, as a host lends it and as an output's code gets it. See docs/state.md. */

import type { Bytes } from '../format/payload';

/** What a kernel wrote while it handled one of an output's messages. */
export type Printed = { text: string; isError?: boolean } | { png: string } | 'clear';

export interface Listener {
  message(data: unknown, buffers: Bytes[]): void;
  print(printed: Printed): void;
  /** Nothing more arrives. `reason` ends a sentence, as "the kernel was restarted" does. */
  close(reason: string): void;
}

export type Greeting = { channel: string } & ({ revision: number } | { release: true });

export type Send = (data: object, buffers: Bytes[]) => void;

/** The same object for all outputs of one document. */
export interface Kernel {
  /** Opens a channel, until `signal` aborts. What is sent meanwhile waits, and keeps its order. */
  open(greeting: Greeting, listener: Listener, signal: AbortSignal): Send;
  /** Calls `listener` when a channel that was closed is worth another try. */
  onReturn(listener: () => void, signal: AbortSignal): void;
  /** Lets the kernel drop its side of `channel`, unless the document still has a use for it. */
  release(channel: string, isShown: () => boolean): void;
}

export type Callback = (...args: unknown[]) => unknown;

/** anywidget's interface. */
export interface Model {
  get(key: string): unknown;
  set(key: string | Record<string, unknown>, value?: unknown): void;
  save_changes(): void;
  on(events: string, callback: Callback, context?: unknown): void;
  once(events: string, callback: Callback, context?: unknown): void;
  off(events?: string | null, callback?: Callback | null, context?: unknown): void;
  send(content: unknown, callbacks?: unknown, buffers?: (ArrayBuffer | ArrayBufferView)[]): void;
  widget_manager: { get_model(id: string): Promise<never> };
}

/** What an output with state or calls has in scope. */
export interface Link {
  model: Model;
  kernel: Record<string, (...args: unknown[]) => Promise<unknown>>;
}
