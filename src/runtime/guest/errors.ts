import { OutputError } from '../../browser/problem';
import type { Excerpt, Problem } from '../../browser/problem';
import { BUNDLED_NAMES, PayloadError } from '../../format/payload';

const LOCATION = /([a-z]+:\/\/\S+?):(\d+):\d+\)?$/gm;
/** Chromium blames a script's syntax error on the call that inserted the script. */
const INSERTION = /^Failed to execute '(append|replaceWith)' on 'Element': /;
/** A longer line is minified code, and no help to show. */
const LONGEST_LINE = 500;

/** An uncaught error, with the place that the browser gave for it. */
export class Uncaught {
  constructor(readonly event: ErrorEvent) {}
}

/** The code that one output ran, by the URL that stack traces show for it. */
export class Sources {
  readonly #known = new Map<string, Omit<Excerpt, 'line'> | undefined>();

  constructor(readonly uuid: string) {}

  /** The URL for code from the payload. It tells this output's errors from those of others. */
  inlineUrl(label: string): string {
    return `htmlscript://${this.uuid}/${encodeURIComponent(label)}`;
  }

  /** With a `source`, errors show its lines. */
  add(url: string, label: string, source?: string): void {
    this.#known.set(url, source === undefined ? undefined : { label, source });
  }

  /** Whether an error on a shared page came from this output. */
  owns(error: unknown): boolean {
    const urls = places(error).map(([url]) => url);
    const inline = urls.find(url => url.startsWith('htmlscript://'));
    return inline ? this.#known.has(inline) : urls.some(url => this.#known.has(url));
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
    return { message: messageOf(error), hint: hintFor(error), excerpt: this.#excerpt(thrown) };
  }

  #excerpt(error: unknown): Excerpt | undefined {
    for (const [url, line] of places(error)) {
      const known = this.#known.get(url);
      const text = known?.source.split('\n')[line - 1];
      if (known && text !== undefined && text.length <= LONGEST_LINE) {
        return { ...known, line };
      }
    }
    return undefined;
  }
}

/** Where an error has been, innermost first. */
function places(error: unknown): [url: string, line: number][] {
  if (error instanceof Uncaught) {
    return [...places(error.event.error), [error.event.filename, error.event.lineno]];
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

function hintFor(error: unknown): string | undefined {
  if (!(error instanceof ReferenceError) || /initializ/.test(error.message)) {
    return undefined;
  }
  const missing = error.message.split(' ')[0]?.toLowerCase();
  const bundled = BUNDLED_NAMES.find(name => name === missing);
  return (
    'This code runs in the browser, where the kernel’s variables do not exist. Pass values in ' +
    '"data" and functions in "utilityFunctions". ' +
    (bundled
      ? `For the bundled library, add "${bundled}" to "scripts".`
      : 'A library goes in this output’s own "scripts".')
  );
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
