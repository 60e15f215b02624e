import { element } from '../../browser/dom';
import type { Theme } from '../../browser/host';
import { onAbort } from '../../browser/signal';
import { decodeData } from '../../format/decode';
import type { Data } from '../../format/payload';
import { Animation } from './animation';
import { addMarkup, runScripts } from './content';
import { Sources } from './errors';
import { frameStage } from './frame-stage';
import { createCamera } from './picture';
import { startProgram } from './program';
import type { Program } from './program';
import type { Guest, Parent, Plan } from './protocol';
import rootCss from './root.css';
import { shadowStage } from './shadow-stage';
import { followSize } from './size';
import type { Stage } from './stage';

/** One run of a script output, in this window's document or in `shadow`. */
export function createGuest(parent: Parent, shadow?: ShadowRoot): Guest {
  const controller = new AbortController();
  const { signal } = controller;
  const animation = new Animation();
  const camera = createCamera(signal);
  let stage: Stage | undefined;
  let program: Program | undefined;
  let data: Data | undefined;
  let theme: Theme;
  if (!shadow) {
    // A frame ends whenever it leaves the page, with no word from the parent.
    addEventListener('pagehide', () => controller.abort());
  }

  async function resolve(path: string): Promise<string> {
    const file = await parent.resolve(String(path));
    if (typeof file === 'string') {
      return file;
    }
    const url = URL.createObjectURL(file);
    onAbort(signal, () => URL.revokeObjectURL(url));
    return url;
  }

  async function run(plan: Plan): Promise<void> {
    const sources = new Sources(plan.uuid);
    const fail = (error: unknown) => void (signal.aborted || parent.report(sources.explain(error)));
    stage = shadow
      ? shadowStage(shadow, sources, parent, fail, signal)
      : frameStage(plan, parent, fail, signal);
    stage.setTheme(theme);
    const root = addRoot(plan, stage, signal);
    const sizer = followSize(stage, root, signal);
    const setting = { plan, stage, root, parent, sources, resolve, fail, signal };
    try {
      const html = await addMarkup(setting);
      // In a shadow root this lays out the whole page, for a height that may be settled already.
      if (!shadow || plan.height === undefined) {
        sizer.measure();
      }
      const modules = await runScripts(setting, html);
      signal.throwIfAborted();
      const values = { data: data && decodeData(data), theme: theme.name, modules };
      program = startProgram(setting, animation, values);
      await program.done;
    } catch (error) {
      fail(error);
    }
    sizer.settle();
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
    setTheme(next) {
      theme = next;
      stage?.setTheme(next);
      program?.setTheme(next.name);
    },
    setVisible: visible => animation.setVisible(visible),
    keepPixels: camera.keepPixels,
    capture: async code => (stage ? camera.capture(stage.body, code) : 'empty'),
    dispose: () => controller.abort()
  };
}

function addRoot(
  { width = '', height = '' }: Plan,
  stage: Stage,
  signal: AbortSignal
): HTMLElement {
  const root = element('div');
  root.dataset.htmlscriptRoot = '';
  Object.assign(root.style, { width, height });
  stage.head.append(element('style', {}, rootCss));
  stage.body.append(root);
  // A form with nowhere to go would load the notebook's page over the output.
  const stay = (event: Event) => {
    if (event.target instanceof Element && !event.target.matches('[action], [method=dialog i]')) {
      event.preventDefault();
    }
  };
  stage.body.addEventListener('submit', stay, { signal });
  return root;
}
