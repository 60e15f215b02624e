import { Notification } from '@jupyterlab/apputils';
import type { NotebookPanel } from '@jupyterlab/notebook';
import type { IOutputModel } from '@jupyterlab/rendermime';
import { problemOf } from '../../browser/problem';
import type { Picture } from '../../format/picture';
import { once } from '../../format/tasks';
import { codeCells } from '../cells';
import { AUTO_CLOSE } from '../shared';
import { ourOutputs, writePictures } from './outputs';
import { takePicture } from './take';

const running = new WeakMap<object, Promise<void>>();

/** Takes a new picture of every output of ours, and tells how that went. */
export function saveAllPictures(panel: NotebookPanel): Promise<void> {
  const { context } = panel;
  return once(running, context, () => save(panel).finally(() => running.delete(context)));
}

async function save(panel: NotebookPanel): Promise<void> {
  const { model } = panel.context;
  const cells = codeCells(model);
  const total = cells.flatMap(ourOutputs).length;
  const id = Notification.emit('Saving pictures…', 'in-progress', { autoClose: false });
  const failures: string[] = [];
  let [done, saved] = [0, 0];
  for (const cell of cells) {
    const pictures = new Map<IOutputModel, Picture>();
    for (const output of ourOutputs(cell)) {
      Notification.update({ id, message: `Saving picture ${++done} of ${total}…` });
      try {
        const picture = await takePicture(panel, cell, output);
        if (picture) {
          pictures.set(output, picture);
        }
      } catch (error) {
        failures.push(`Cell ${[...model.cells].indexOf(cell) + 1}: ${problemOf(error).message}`);
      }
    }
    saved += writePictures(cell, pictures, model.collaborative ?? false);
  }

  Notification.dismiss(id);
  const summary = `Saved ${saved} ${saved === 1 ? 'picture' : 'pictures'} in the outputs`;
  if (failures.length > 0) {
    Notification.warning(`${summary}; ${failures.length} failed. ${failures[0]}`, {
      autoClose: false
    });
  } else if (total === 0) {
    Notification.info('This notebook has no figure or script outputs.', { autoClose: AUTO_CLOSE });
  } else if (!panel.isDisposed) {
    Notification.success(`${summary}.`, { autoClose: AUTO_CLOSE });
  }
}
