import type { Theme } from '../../browser/host';
import { onAbort } from '../../browser/signal';
import { decodeData } from '../../format/data/decode';
import type { Data } from '../../format/payload';
import { stateLibrary } from '../state/load';
import type { ViewLink } from '../state/model';
import { Animation } from './code/animation';
import { Sources } from './code/errors';
import { Linker } from './code/link';
import { allowImports } from './code/modules';
import { startProgram, type Program } from './code/program';
import { runStep } from './code/steps';
import { importMaps } from './frame/page';
import { frameStage } from './frame/stage';
import { createCamera } from './picture/camera';
import type { Guest, Parent, Plan, Source } from './protocol';
import type { ImportMap } from './requests/import-map';
import { shadowStage } from './shadow/stage';
import { untilWide } from './size/watch';
import type { Setting, Stage } from './stage';

/** One run of a script output, in this window's document or in `shadow`. */
export function createGuest(parent: Parent, shadow?: ShadowRoot): Guest {
  const controller = new AbortController();
  const { signal } = controller;
  const animation = new Animation();
  const camera = createCamera(signal);
  let stage: Stage | undefined;
  let program: Program | undefined;
  let link: ViewLink | undefined;
  let data: Data | undefined;
  let theme: Theme;

  async function run(plan: Plan): Promise<void> {
    const sources = new Sources(plan);
    const fail = (error: unknown) => void (signal.aborted || parent.report(sources.explain(error)));
    const linker = createLinker(sources, parent.load, shadow && plan.page.maps);
    onAbort(signal, () => linker.dispose());
    const setting = { parent, plan, sources, linker, fail, signal };
    const own = (stage = shadow ? shadowStage(shadow, setting) : frameStage(setting));
    if (!shadow) {
      // A frame ends whenever it leaves the page, with no word from the parent.
      addEventListener('pagehide', () => controller.abort());
    }
    own.setTheme(theme);
    try {
      let modules = {};
      await own.load(async () => void (modules = await runScripts(own, setting)));
      await untilWide(own.outer(), signal);
      if (plan.link) {
        link = stateLibrary(plan.link.code).createLink(plan.link.calls, parent.talk, fail, signal);
        await link.start();
      }
      const values = { data: data && decodeData(data), theme: theme.name, modules, ...link?.names };
      program = startProgram(setting, own, animation, values);
      parent.begin();
      await program.done;
    } catch (error) {
      fail(error);
    }
    own.settle();
  }

  return {
    run(plan, firstData, firstTheme) {
      data = firstData;
      theme = firstTheme;
      return run(plan);
    },
    async update(next) {
      data = next;
      return program?.update(next && decodeData(next)) ?? true;
    },
    hear: news => link?.hear(news),
    setTheme(next) {
      theme = next;
      stage?.setTheme(next);
      program?.setTheme(next.name);
    },
    setVisible: visible => animation.setVisible(visible),
    keepPixels: () => camera.keepPixels(),
    capture: async code => (stage ? camera.capture(stage.body(), code) : 'empty'),
    dispose: () => controller.abort()
  };
}

/** In a function of its own, since modules keep what it closes over. A frame may add to its maps. */
function createLinker(sources: Sources, load: Source['load'], fixed?: ImportMap[]): Linker {
  const maps = () => fixed ?? importMaps();
  const linker: Linker = new Linker(sources, id =>
    allowImports(id, { source: { load }, linker, maps })
  );
  return linker;
}

/** Resolves to the exports of named modules. */
async function runScripts(stage: Stage, setting: Setting): Promise<Record<string, unknown>> {
  const modules: [string, unknown][] = [];
  for (const { step, name } of setting.plan.scripts) {
    setting.signal.throwIfAborted();
    const exports = await stage.runEntry(step, () => runStep(step, setting));
    if (name !== undefined && step.type === 'module') {
      modules.push([name, exports]);
    }
  }
  return Object.fromEntries(modules);
}
