/** Runs an output afresh when a script, module or stylesheet that it loaded is saved. */

import type { Host } from '../../browser/host';
import { shared } from '../shared';

/** What `Host.revision` says of a file that it cannot find, or while the server is away. */
export const UNKNOWN = 'unknown';
/** Seconds between looks at the setting, while it says not to poll. */
const IDLE = 2;

const checks = new Set<() => Promise<void>>();
let timer: ReturnType<typeof setTimeout> | undefined;
let isListening = false;

/** `host`, but noting each file that is asked for, until `signal` aborts. */
export function watching(host: Host, reload: () => void, signal: AbortSignal): Host {
  const { revision } = host;
  let loaded = new Map<string, string>();
  async function check(): Promise<void> {
    const files = loaded;
    const differing = [...files].map(
      async ([path, known]) => ![known, UNKNOWN].includes(await revision!(path))
    );
    if ((await Promise.all(differing)).includes(true) && files === loaded && !signal.aborted) {
      loaded = new Map();
      reload();
    }
  }
  signal.addEventListener('abort', () => checks.delete(check));
  return {
    ...host,
    async revision(path) {
      const found = await revision!(path);
      if (!signal.aborted) {
        loaded.set(path, found);
        watch(check);
      }
      return found;
    }
  };
}

function watch(check: () => Promise<void>): void {
  const contents = shared.app?.serviceManager.contents;
  if (!contents) {
    return;
  }
  checks.add(check);
  if (!isListening) {
    isListening = true;
    contents.fileChanged.connect(
      (_, { newValue }) => void (newValue?.type === 'notebook' || checkAll())
    );
    document.addEventListener('visibilitychange', () => void (mayPoll() && checkAll()));
  }
  timer ??= setTimeout(poll, interval());
}

function interval(): number {
  return (shared.settings.watchInterval || IDLE) * 1000;
}

function mayPoll(): boolean {
  return shared.settings.watchInterval > 0 && !document.hidden;
}

async function poll(): Promise<void> {
  if (mayPoll()) {
    await checkAll();
  }
  timer = checks.size > 0 ? setTimeout(poll, interval()) : undefined;
}

/** Outputs that ask at the same time share one request for each file. */
function checkAll(): Promise<unknown> {
  return Promise.allSettled([...checks].map(check => check()));
}
