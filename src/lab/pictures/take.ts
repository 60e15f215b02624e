/** Takes the picture of one output: from the notebook's own view if it can, else from a copy. */

import { CodeCell, type ICodeCellModel } from '@jupyterlab/cells';
import type { NotebookPanel } from '@jupyterlab/notebook';
import type { IOutputModel } from '@jupyterlab/rendermime';
import type { Picture } from '../../format/picture';
import { captureOf, settle } from '../../runtime/capture';
import type { Capture } from '../../runtime/guest/picture/camera';
import { Renderer } from '../renderer';
import { theme } from '../theme';
import { withCopy } from './copy';
import { bundleOf, ourOutputs } from './outputs';

/** Pixels, where the notebook is hidden and has no width to go by. */
const USUAL_WIDTH = 900;

/** Resolves to nothing if the output goes meanwhile, or shows nothing. Rejects with the reason. */
export async function takePicture(
  panel: NotebookPanel,
  cell: ICodeCellModel,
  model: IOutputModel
): Promise<Picture | undefined> {
  const isWanted = () => !panel.isDisposed && ourOutputs(cell).includes(model);
  const renderer = isWanted() ? rendererOf(panel, cell, model) : undefined;
  await renderer?.latest?.shown;
  const live = renderer?.output;
  // A hidden output is never drawn.
  const isLive = () => isWanted() && Boolean(live?.node.offsetWidth);
  let capture: Capture | undefined;
  if (live) {
    await settle(live, isLive);
    const isFit = () => isLive() && theme().name === 'light' && isOnScreen(live.node);
    capture = isWanted() ? await captureOf(live, isWanted, isFit) : undefined;
  }
  if (isWanted() && (capture === undefined || capture === 'unreadable')) {
    const width = live?.node.offsetWidth || USUAL_WIDTH;
    capture = await withCopy(panel.content.rendermime.resolver, width, async copy => {
      copy.show(
        { data: { ...bundleOf(model).data, 'image/png': '' }, metadata: {} },
        model.trusted
      );
      await settle(copy, isWanted);
      return captureOf(copy, isWanted, isWanted);
    });
  }
  return typeof capture === 'object' ? capture : undefined;
}

function rendererOf(panel: NotebookPanel, cell: ICodeCellModel, model: IOutputModel) {
  const widget = panel.content.widgets.find(widget => widget.model === cell);
  const rows = widget instanceof CodeCell ? widget.outputArea.widgets : [];
  return rows
    .flatMap(row => [...row.children()])
    .filter(child => child instanceof Renderer)
    .find(renderer => renderer.latest?.model === model);
}

/** Out of view, a frame gets no animation frames, and so may not have drawn. */
function isOnScreen(node: HTMLElement): boolean {
  const { top, bottom } = node.getBoundingClientRect();
  const view = node.closest('.jp-WindowedPanel-outer')?.getBoundingClientRect();
  return bottom > (view?.top ?? 0) && top < Math.min(view?.bottom ?? Infinity, innerHeight);
}
