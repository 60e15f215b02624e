import { OutputError } from './problem';
import { withVendorHint } from './vendor-hint';

export interface Download {
  blob: Blob;
  /** Where it came from, after redirects. */
  url: string;
}

/** No answer could be read: the server is away, or it does not allow other origins to read. */
export class UnreachableError extends OutputError {}

export interface DownloadOptions {
  /** What errors call the file, since its URL may carry a secret. */
  name: string;
  /** Seconds without progress. */
  timeout: number;
  /** A file beside the notebook, which may be rewritten at any moment. */
  isLocal?: boolean;
  /** The browser reads it with no help from a busy page, and shows no progress. */
  isOurs?: boolean;
  signal?: AbortSignal;
  /** Gets each piece as it arrives, unless the file is ours. */
  onChunk?(chunk: Uint8Array): void;
}

/** Where progress cannot be seen, each this many bytes get the whole timeout. */
const STEP = 200_000;

/** Fetches a file, and fails with a message that names it. */
export async function download(url: string, options: DownloadOptions): Promise<Download> {
  const { name, timeout, isLocal } = options;
  const stall = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const progress = (steps = 1) => {
    clearTimeout(timer);
    timer = setTimeout(() => stall.abort(), Math.min(steps * timeout, 86_400) * 1000);
  };
  try {
    progress();
    const signal = options.signal ? AbortSignal.any([options.signal, stall.signal]) : stall.signal;
    // Revalidation goes by whole seconds, and would miss a quick edit.
    const response = await fetch(url, { cache: isLocal ? 'no-store' : 'default', signal });
    if (!response.ok) {
      const status = `${response.status} ${response.statusText}`.trim();
      throw new OutputError(`Could not load ${name}: the server answered ${status}.`, {
        // A firewall may answer in a CDN's place.
        hint: response.status === 404 ? undefined : withVendorHint(name),
        transient: true,
        status: response.status
      });
    }
    if (options.isOurs) {
      progress(1 + Number(response.headers.get('content-length')) / STEP);
      return { blob: await response.blob(), url };
    }
    const chunks: BlobPart[] = [];
    const reader = response.body?.getReader();
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      progress();
      chunks.push(part.value);
      options.onChunk?.(part.value);
    }
    const type = response.headers.get('content-type') ?? '';
    return { blob: new Blob(chunks, { type }), url: response.url || url };
  } catch (error) {
    if (error instanceof OutputError) {
      throw error;
    }
    throw stall.signal.aborted ? stalled(name, timeout) : unreachable(name);
  } finally {
    clearTimeout(timer);
  }
}

export function stalled(name: string, timeout: number): OutputError {
  return new OutputError(`Could not load ${name}: nothing arrived for ${timeout} s.`, {
    hint: withVendorHint(
      name,
      'On a slow network, raise the load timeout in the HTML Script settings.'
    ),
    transient: true
  });
}

export function unreachable(name: string): UnreachableError {
  return new UnreachableError(`Could not load ${name}: it is missing or cannot be reached.`, {
    hint: withVendorHint(
      name,
      'Check the address and the network, or name a mirror in the HTML Script settings.'
    ),
    transient: true
  });
}
