/** What a worker runs first: it asks for the real script, and sends its requests the same way. */

import { connect } from '../../../browser/rpc';
import { Linker } from '../code/link';
import { allowImports } from '../code/modules';
import type { Resource } from '../protocol';
import { routeFetch, routeXhr } from './fetch';
import { Router } from './router';
import type { Owner, Start } from './workers';

declare const importScripts: (...urls: string[]) => void;

const early: MessageEvent[] = [];

function keep(event: MessageEvent): void {
  event.stopImmediatePropagation();
  if (early.push(event) === 1) {
    void start(event.data, connect<Owner>(event.ports[0]!, {}));
  }
}

/** Hands on the messages that came before the script was there to hear them. */
function release(): void {
  removeEventListener('message', keep);
  for (const { data, ports } of early.splice(0).slice(1)) {
    dispatchEvent(new MessageEvent('message', { data, ports: [...ports] }));
  }
}

async function start({ url, isModule, routes }: Start, owner: Owner): Promise<void> {
  const linker: Linker = new Linker(undefined, id =>
    allowImports(id, { source: owner, linker, maps: () => [] })
  );
  const router = new Router(routes, owner, linker, () => url);
  Object.defineProperty(self, 'location', { value: new URL(url) });
  routeFetch(router);
  routeXhr(router);

  const parts = await owner
    .load({ use: isModule ? 'module' : 'worker', value: url, from: url })
    .catch((error: Error) => owner.failed(error.message));
  const [script, ...known] = parts ?? [];
  const native = importScripts;
  const urlOf = (reference: string) => {
    const at = known.indexOf(router.absolute(reference));
    return at < 0 ? router.urlNow(reference) : linker.url(known[at + 1] as Resource);
  };
  Object.assign(self, { importScripts: (...urls: string[]) => native(...urls.map(urlOf)) });
  try {
    if (script) {
      await (isModule ? import(linker.text([script])) : native(linker.text([script])));
    }
  } catch (error) {
    reportError(error);
  }
  release();
}

addEventListener('message', keep);
