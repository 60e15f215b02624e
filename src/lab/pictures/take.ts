/** Takes the picture of one output: from the notebook's own view if it can, else from a copy. */

import { CodeCell } from '@jupyterlab/cells';
import type { ICodeCellModel } from '@jupyterlab/cells';
import type { NotebookPanel } from '@jupyterlab/notebook';
import type { IOutputModel } from '@jupyterlab/rendermime';
import { OutputError } from '../../browser/problem';
import { pause } from '../../browser/wait';
import type { Picture } from '../../format/picture';
import type { Capture } from '../../runtime/guest/picture/camera';
import type { Output } from '../../runtime/output';
import { Renderer } from '../renderer';
import { theme } from '../theme';
import { withCopy } from './copy';
import { bundleOf, ourOutputs } from './outputs';

/** Milliseconds: between looks, for an `onReady` that goes on, and for a script to answer. */
const WAIT = { step: 100, onReady: 10_000, capture: 60_000 };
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

/** Waits for `output` to be drawn. Figures and downloads time out by themselves; user code does not. */
async function settle(output: Output, goOn: () => boolean): Promise<void> {
  for (let run = 0; output.state === 'pending' && run < WAIT.onReady && goOn();) {
    await Promise.race([output.settled(), pause(WAIT.step)]);
    run += output.script ? WAIT.step : 0;
  }
}

/** Resolves to nothing if `output` is in no state to be pictured. A script must be fit throughout. */
async function captureOf(output: Output, isWanted: () => boolean, isFit: () => boolean) {
  const { figure, script, state, problems } = output;
  if (state === 'blocked') {
    throw new OutputError('Its script has not run, because the notebook is not trusted.');
  }
  if (state === 'error') {
    throw new OutputError(problems[0]?.message ?? 'The output shows an error.');
  }
  if (figure) {
    // The figure aborts if its view is closed meanwhile.
    return figure.picture('light').catch(error => {
      return isWanted() && output.figure === figure ? Promise.reject(error) : undefined;
    });
  }
  if (!script || !isFit()) {
    return undefined;
  }
  const capturing = script.capture();
  for (let waited = 0; waited < WAIT.capture; waited += WAIT.step) {
    const capture = await Promise.race([capturing, pause(WAIT.step)]);
    if (!isFit() || output.script !== script) {
      return undefined;
    }
    if (capture) {
      return capture;
    }
  }
  throw new OutputError(`Its script gave no picture in ${WAIT.capture / 1000} seconds.`);
}

/** Out of view, a frame gets no animation frames, and so may not have drawn. */
function isOnScreen(node: HTMLElement): boolean {
  const { top, bottom } = node.getBoundingClientRect();
  const view = node.closest('.jp-WindowedPanel-outer')?.getBoundingClientRect();
  return bottom > (view?.top ?? 0) && top < Math.min(view?.bottom ?? Infinity, innerHeight);
}
