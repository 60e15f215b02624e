import type { IOutputModel, IRenderMime } from '@jupyterlab/rendermime';
import { Widget } from '@lumino/widgets';
import { problemOf } from '../browser/problem';
import { MIME_TYPE } from '../format/payload';
import { problemNotice } from '../runtime/notices';
import type { Output } from '../runtime/output';
import { preload } from './preload';
import { shared } from './shared';

/** An output in JupyterLab. All but this shell is downloaded when the first one shows. */
export class Renderer extends Widget implements IRenderMime.IRenderer {
  output?: Output;
  /** The latest model, and a promise that resolves once `output` has it. */
  latest?: { model: IRenderMime.IMimeModel; shown: Promise<void> };

  constructor(private readonly resolver: IRenderMime.IResolver | null) {
    super();
    this.addClass('jp-HtmlScript');
    this.node.dataset.state = 'pending';
  }

  /** Never rejects, which would wreck the node, and never waits for the drawing. */
  renderModel(model: IRenderMime.IMimeModel): Promise<void> {
    this.latest = { model, shown: this.#show(model) };
    return this.latest.shown;
  }

  async #show(model: IRenderMime.IMimeModel): Promise<void> {
    try {
      const bundle = { data: dataOf(model), metadata: model.metadata };
      if (!this.output) {
        preload(bundle.data[MIME_TYPE], this.resolver);
      }
      const [{ createOutput }] = await Promise.all([import('./host'), shared.settingsLoaded]);
      if (!this.isDisposed) {
        this.output ??= createOutput(this.node, this.resolver);
        this.output.show(bundle, model.trusted);
      }
    } catch (error) {
      this.node.dataset.state = 'error';
      const retry = () => {
        this.node.dataset.state = 'pending';
        this.node.replaceChildren();
        void this.renderModel(this.latest?.model ?? model);
      };
      this.node.replaceChildren(problemNotice(problemOf(error), retry));
    }
  }

  override dispose(): void {
    this.output?.dispose();
    this.latest = undefined;
    super.dispose();
  }
}

/** A notebook's `model.data` is a copy too, but one made through JSON, which is slow for large data. */
function dataOf(model: IRenderMime.IMimeModel): IRenderMime.IMimeModel['data'] {
  const own = (model as Partial<IOutputModel>).toJSON?.().data;
  return own ? structuredClone(own as typeof model.data) : model.data;
}
