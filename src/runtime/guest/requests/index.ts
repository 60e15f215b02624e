/** The one way out: whatever a frame's code asks for, the page answers. */

import type { Originals } from '../markup';
import type { Setting } from '../stage';
import { Elements, routeElements } from './elements';
import { routeFetch, routeXhr } from './fetch';
import { observeRequests } from './observer';
import { Router } from './router';
import { routeWorkers } from './workers';

export function routeRequests(setting: Setting, originals: Originals): void {
  const { plan, parent, linker } = setting;
  const router = new Router(plan.routes, parent, linker, () => document.baseURI);
  const elements = new Elements(setting, router, originals);
  routeFetch(router);
  routeXhr(router);
  routeElements(elements);
  observeRequests(setting, router, elements);
  routeWorkers(setting, router);
}
