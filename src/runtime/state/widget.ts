/** Runs an anywidget front-end module. */

import type { Model } from '../../browser/kernel';
import { OutputError } from '../../browser/problem';
import { onAbort } from '../../browser/signal';
import { NO_CHILDREN } from './model';

type Hook = (props: object) => unknown;
type Widget = { initialize?: Hook; render?: Hook };

interface WidgetContext {
  model: Model;
  rootEl: HTMLElement;
  signal: AbortSignal;
}

/** Each hook gets what `onReady` would, beside what anywidget gives it. */
export async function runWidget(exports: unknown, context: object): Promise<void> {
  const { model, rootEl, signal } = context as WidgetContext;
  const module = exports as Widget & { default?: Widget | (() => Promise<Widget>) };
  const widget = typeof module.default === 'function' ? await module.default() : module.default;
  const hooks = module.render ? module : widget;
  if (!hooks?.render && !hooks?.initialize) {
    throw new OutputError('This module exports no "render" function.', {
      hint: 'End it with: export default { render({ model, el }) { … } }'
    });
  }
  const refuse = () => Promise.reject(new Error(NO_CHILDREN));
  const props = { ...context, experimental: { invoke: invoker(model) } };
  const viewProps = { ...props, el: rootEl, host: { getWidget: refuse, getModel: refuse } };
  for (const start of [() => hooks.initialize?.(props), () => hooks.render?.(viewProps)]) {
    signal.throwIfAborted();
    const cleanUp = await start();
    if (typeof cleanUp === 'function') {
      onAbort(signal, () => cleanUp());
    }
  }
}

/** Calls a method that is marked with `anywidget.experimental.command`. */
function invoker(model: Model) {
  return (
    name: string,
    msg: unknown,
    options: { buffers?: DataView[]; signal?: AbortSignal } = {}
  ) =>
    new Promise((resolve, reject) => {
      const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
      const { buffers, signal = AbortSignal.timeout(3000) } = options;
      function listen(answer: unknown, views: unknown): void {
        if (Object(answer).id === id) {
          model.off('msg:custom', listen);
          resolve([Object(answer).response, views]);
        }
      }
      model.on('msg:custom', listen);
      onAbort(signal, () => {
        model.off('msg:custom', listen);
        reject(signal.reason);
      });
      model.send({ id, kind: 'anywidget-command', name, msg }, undefined, buffers);
    });
}
