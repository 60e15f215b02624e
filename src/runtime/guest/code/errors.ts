import { OutputError, type Excerpt, type Problem } from '../../../browser/problem';
import { PayloadError } from '../../../format/payload';
import type { Plan, Resource } from '../protocol';
import { hintFor } from './hints';

const BLOB_URL = /blob:[^\s'"]+/g;
const LOCATION = /((?:blob:)?[a-z]+:\/\/\S+?):(\d+):\d+\)?$/gm;
/** Chromium blames a script's syntax error on the call that inserted the script. */
const INSERTION = /^Failed to execute '(append|replaceWith|write)' on '\w+': /;
/** A longer line is minified code, and no help to show. */
const LONGEST_LINE = 500;

/** An uncaught error, with the place that the browser gave for it. */
export class Uncaught {
  readonly place: [url: string, line: number];

  /** A syntax error has no stack, and its file name may be the page's. `script` then says more. */
  constructor(
    readonly event: ErrorEvent,
    script: Element | null = document.currentScript
  ) {
    const named = /\/\/# sourceURL=(\S+)$/.exec(script?.textContent?.slice(-500) ?? '')?.[1];
    this.place = [(event.error instanceof SyntaxError && named) || event.filename, event.lineno];
  }
}

/** The code that one output ran, by the URLs that stack traces show for it. */
export class Sources {
  readonly #known = new Map<string, Resource>();
  readonly #uuid: string;

  constructor({ uuid, onReady }: Plan) {
    this.#uuid = uuid;
    // The page's own code may miss one of its names before it has run.
    void (onReady && this.add(onReady));
  }

  /** Returns the URL for stack traces. That of the payload's code tells this output from others. */
  add(code: Resource, blobUrl?: string): string {
    const inline = `htmlscript://${this.#uuid}/${encodeURIComponent(code.name)}`;
    const url = blobUrl ?? (code.url?.startsWith('http') ? code.url : inline);
    this.#known.set(url, code);
    return url;
  }

  /** Whether an error on a shared page came from this output. */
  owns(error: unknown): boolean {
    const urls = places(error).map(([url]) => url);
    const inline = urls.find(url => url.startsWith('htmlscript://'));
    return inline ? this.#known.has(inline) : urls.some(url => this.#known.has(url.split('#')[0]!));
  }

  explain(thrown: unknown): Problem {
    const error =
      thrown instanceof Uncaught ? (thrown.event.error ?? thrown.event.message) : thrown;
    if (error instanceof PayloadError) {
      return { message: error.message };
    }
    // One from the page is of another realm.
    if ((error as Error | undefined)?.name === 'OutputError') {
      return (error as OutputError).problem;
    }
    const excerpt = this.#excerpt(thrown);
    const own = [...this.#known.values()].filter(code => code.own);
    return {
      message: messageOf(error).replace(BLOB_URL, url => this.#known.get(url)?.name ?? url),
      hint: hintFor(error, excerpt?.label, own),
      excerpt
    };
  }

  #excerpt(error: unknown): Excerpt | undefined {
    for (const [url, line] of places(error)) {
      const code = this.#known.get(url.startsWith('blob:') ? url.split('#')[0]! : url);
      const source = code?.own ? (code.source ?? code.parts.join('')) : undefined;
      const text = source?.split('\n')[line - 1];
      if (code && source && text !== undefined && text.length <= LONGEST_LINE) {
        return { label: code.name, source, line };
      }
    }
    return undefined;
  }
}

/** Where an error has been, innermost first. */
function places(error: unknown): [url: string, line: number][] {
  if (error instanceof Uncaught) {
    return [...places(error.event.error), error.place];
  }
  const stack = String((error as Error | undefined)?.stack ?? '');
  return [...stack.matchAll(LOCATION)].map(([, url = '', line]) => [url, Number(line)]);
}

function messageOf(error: unknown): string {
  if (typeof error !== 'object' || error === null) {
    return String(error);
  }
  if ('message' in error) {
    const message = String(error.message).replace(INSERTION, '');
    return 'name' in error ? `${String(error.name)}: ${message}` : message;
  }
  try {
    return JSON.stringify(error);
  } catch {
    return 'An object that is not an Error was thrown.';
  }
}

let capturing = 0;

/** What a script throws as it is inserted is reported to the window, not to the caller. */
export function uncaughtDuring(insert: () => void): ErrorEvent[] {
  const events: ErrorEvent[] = [];
  const capture = (event: ErrorEvent) => events.push(event);
  addEventListener('error', capture);
  capturing++;
  insert();
  capturing--;
  removeEventListener('error', capture);
  return events;
}

/** Calls `listener` with what nothing on the page caught. */
export function onUncaught(listener: (error: unknown) => void, signal: AbortSignal): void {
  addEventListener(
    'error',
    event => {
      // The browser reports this of observers that settle a frame later, which is harmless.
      if (capturing === 0 && !event.message?.startsWith('ResizeObserver loop')) {
        listener(new Uncaught(event));
      }
    },
    { signal }
  );
  addEventListener('unhandledrejection', event => listener(event.reason), { signal });
}

export function failedIn(name: string, problem: Problem): OutputError {
  const { message, ...details } = problem;
  return new OutputError(problem.excerpt ? message : `${message} (in ${name})`, details);
}
