import type { ThemeName } from '../../../browser/host';
import { onAbort } from '../../../browser/signal';
import { pause } from '../../../browser/wait';
import { stateLibrary } from '../../state/load';
import type { Animation } from './animation';
import { Scope } from './scope';
import { runStep } from './steps';
import { onResize } from '../size/watch';
import type { Resource } from '../protocol';
import type { Setting, Stage } from '../stage';

type Listener<T> = (value: T) => unknown;

/** How long an update waits for an `onReady` that is still running to call `onUpdate`. */
const PATIENCE = 2000;

export interface Program {
  /** Resolves when `onReady` has ended. */
  done: Promise<void>;
  update(data: unknown): Promise<boolean>;
  setTheme(theme: ThemeName): void;
}

/** Calls `onReady` with its context. */
export function startProgram(
  setting: Setting,
  stage: Stage,
  animation: Animation,
  values: { data: unknown; theme: ThemeName; modules: Record<string, unknown> }
): Program {
  const { plan, parent, linker, signal, fail } = setting;
  const root = stage.root();
  const updateListeners: Listener<unknown>[] = [];
  const themeListeners: Listener<ThemeName>[] = [];
  let listening: () => void;
  const listens = new Promise<void>(resolve => (listening = resolve));

  function guarded<T>(name: string, listener: Listener<T>): Listener<T> {
    if (typeof listener !== 'function') {
      throw new TypeError(`${name} takes a function.`);
    }
    return async value => {
      try {
        return signal.aborted || (await listener(value));
      } catch (error) {
        return fail(error);
      }
    };
  }

  const context = {
    ...values,
    rootEl: root,
    utilityFunctions: {} as Record<string, unknown>,
    options: { uuid: plan.uuid, ...plan.options },
    signal,
    resolve: async (path: string) => linker.text([await parent.resolve(String(path))]),
    animate: (listener: Listener<number>) => animation.request(guarded('animate', listener)),
    onUpdate(listener: Listener<unknown>) {
      updateListeners.push(guarded('onUpdate', listener));
      listening();
    },
    onResize: (listener: Listener<object>) =>
      onResize(root, plan.height !== undefined, guarded('onResize', listener), signal),
    onTheme: (listener: Listener<ThemeName>) =>
      void themeListeners.push(guarded('onTheme', listener))
  };
  const scope = new Scope({ ...stage.globals, ...context, rootUUID: plan.uuid }, setting);

  async function widgetIn(module: Resource) {
    const exports = await runStep(module, setting);
    return (given: object) => stateLibrary(plan.link!.code).runWidget(exports, given);
  }

  async function run(): Promise<void> {
    for (const [name, source] of plan.utilityFunctions) {
      const value = await scope.compile(source);
      const property = { value, enumerable: true, writable: true, configurable: true };
      Object.defineProperty(context.utilityFunctions, name, property);
    }
    const onReady =
      plan.onReady &&
      (await (plan.isWidget ? widgetIn(plan.onReady) : scope.compile(plan.onReady)));
    signal.throwIfAborted();
    scope.refresh(context.data, context.theme);
    const log = (event: string) => plan.console && console.log(`htmlscript ${plan.uuid}: ${event}`);
    log('onReady starts');
    if (plan.debug) {
      // eslint-disable-next-line no-debugger -- this is what `debug` asks for
      debugger;
    }
    const cleanUp = await onReady?.(context);
    log('onReady has ended');
    if (typeof cleanUp === 'function') {
      onAbort(signal, () => cleanUp());
    }
  }
  const done = run().catch(fail);

  return {
    done,
    async update(data) {
      if (updateListeners.length === 0) {
        await Promise.race([done, listens, pause(PATIENCE)]);
      }
      context.data = data;
      scope.refresh(data, context.theme);
      updateListeners.forEach(listener => listener(data));
      return updateListeners.length > 0;
    },
    setTheme(theme) {
      if (theme !== context.theme) {
        context.theme = theme;
        scope.refresh(context.data, theme);
        themeListeners.forEach(listener => listener(theme));
      }
    }
  };
}
