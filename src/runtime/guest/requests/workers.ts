/** Workers and worklets whose script comes through the page. */

import { connect } from '../../../browser/rpc';
import type { Ask, Routes } from '../protocol';
import type { Setting } from '../stage';
import type { Router } from './router';
import workerCode from './worker?text';

/** The first message that such a worker gets, with a port to its `Owner`. */
export interface Start {
  url: string;
  isModule: boolean;
  routes: Routes;
}

export interface Owner extends Pick<Setting['parent'], 'load'> {
  failed(message: string): void;
}

export function routeWorkers({ parent }: Setting, router: Router): void {
  // No import map reaches a worker or a worklet.
  const load = (ask: Ask) => parent.load({ ...ask, maps: [], noCycles: true });
  let starter: string | undefined;

  window.Worker = new Proxy(Worker, {
    construct(Native, [reference, options], newTarget) {
      if (!router.wants(`${reference}`)) {
        return Reflect.construct(Native, [reference, options], newTarget);
      }
      starter ??= URL.createObjectURL(new Blob([workerCode], { type: 'text/javascript' }));
      const worker: Worker = Reflect.construct(
        Native,
        [starter, { name: options?.name }],
        newTarget
      );
      const { port1, port2 } = new MessageChannel();
      const failed = (message: string) => {
        parent.note(message);
        worker.dispatchEvent(new Event('error'));
      };
      connect(port1, { load, failed } satisfies Owner);
      const url = router.absolute(`${reference}`);
      const start: Start = { url, isModule: options?.type === 'module', routes: router.routes };
      Native.prototype.postMessage.call(worker, start, { transfer: [port2] });
      return worker;
    }
  });

  // It exists only in a secure context.
  const worklets = typeof Worklet === 'undefined' ? undefined : Worklet.prototype;
  const addModule = worklets?.addModule;
  Object.assign(worklets ?? {}, {
    async addModule(this: Worklet, reference: string | URL, options?: WorkletOptions) {
      const ask: Ask = { use: 'module', value: `${reference}`, from: document.baseURI };
      const parts = router.wants(ask.value) && (await load(ask));
      return addModule!.call(this, parts ? router.linker.text(parts) : reference, options);
    }
  });
}
