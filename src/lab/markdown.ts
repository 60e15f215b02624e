import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IRenderMimeRegistry, type IRenderMime } from '@jupyterlab/rendermime';

const MARKDOWN = 'text/markdown';
/** A rough test, to spare other Markdown the download. */
const MAYBE_FENCE = 'code:is([class*="wavedrom" i], [class*="flowchart" i], [class*="mermaid" i])';

/** JupyterLab has no registry of fences, so this works on what its Markdown renderer has made. */
export const markdownPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-htmlscript:markdown',
  description: 'Draws diagram fences in Markdown.',
  autoStart: true,
  optional: [IRenderMimeRegistry],
  activate(_, registry: IRenderMimeRegistry | null) {
    const factory = registry?.getFactory(MARKDOWN);
    if (registry && factory) {
      const createRenderer = (options: IRenderMime.IRendererOptions) =>
        withFences(factory.createRenderer(options), options.resolver);
      const wrapped = { safe: factory.safe, mimeTypes: [MARKDOWN], createRenderer };
      registry.addFactory(wrapped, registry.getRank(MARKDOWN));
    }
  }
};

function withFences(renderer: IRenderMime.IRenderer, resolver: IRenderMime.IResolver | null) {
  const render = renderer.renderModel.bind(renderer);
  let draw: (() => void) | undefined;
  renderer.renderModel = async model => {
    await render(model);
    if (!draw && renderer.node.querySelector(MAYBE_FENCE)) {
      try {
        const { followFences } = await import('./fences');
        draw ??= followFences(renderer, resolver);
      } catch (error) {
        console.warn('HTML Script could not load, so fences are shown as code.', error);
      }
    }
    draw?.();
  };
  return renderer;
}
