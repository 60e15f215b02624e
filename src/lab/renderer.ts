import type { IOutputModel, IRenderMime } from '@jupyterlab/rendermime';
import { Widget } from '@lumino/widgets';
import { problemOf } from '../browser/problem';
import { MIME_TYPE } from '../format/payload';
import { problemNotice } from '../runtime/notices';
import type { Output } from '../runtime/output';
import { preload } from './preload';
import { shared } from './shared';

/** Milliseconds for which an output that is not yet in the page leaves the time to those that are. */
const HEAD_START = 300;

/** An output in JupyterLab. All but this shell is downloaded when the first one shows. */
export class Renderer extends Widget implements IRenderMime.IRenderer {
  output?: Output;
  /** The latest model, and a promise that resolves once `output` has it. */
  latest?: { model: IRenderMime.IMimeModel; shown: Promise<void> };
  #due?: Promise<void>;
  #onAttach?: () => void;

  constructor(private readonly resolver: IRenderMime.IResolver | null) {
    super();
    this.addClass('jp-HtmlScript');
    this.node.dataset.state = 'pending';
  }

  /** Never rejects, which would wreck the node, and never waits for the drawing. */
  async renderModel(model: IRenderMime.IMimeModel): Promise<void> {
    this.latest = { model, shown: this.#show(model) };
    // A host may wait for this before it attaches the output.
    await (this.isAttached && this.latest.shown);
  }

  protected override onAfterAttach(): void {
    this.#onAttach?.();
  }

  async #show(model: IRenderMime.IMimeModel): Promise<void> {
    try {
      const bundle = { data: dataOf(model), metadata: model.metadata };
      if (!this.output) {
        preload(bundle.data[MIME_TYPE], this.resolver);
      }
      const [{ createOutput }] = await Promise.all([import('./host'), shared.settingsLoaded]);
      await (this.#due ??= this.#attachedOrLate());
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

  #attachedOrLate(): Promise<void> {
    return new Promise(resolve => {
      this.#onAttach = resolve;
      void (this.isAttached ? resolve() : setTimeout(resolve, HEAD_START));
    });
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
