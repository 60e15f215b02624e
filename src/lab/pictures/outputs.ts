/** Our outputs in a notebook's model, and writing pictures into them. */

import type { ICodeCellModel } from '@jupyterlab/cells';
import type { IOutputModel } from '@jupyterlab/rendermime';
import { payloadHash } from '../../format/hash';
import { fieldsOf } from '../../format/members';
import { MIME_TYPE } from '../../format/payload';
import { readPicture, withPicture, type Bundle, type Picture } from '../../format/picture';
import { allOutputs } from '../cells';

type SavedOutput = ReturnType<IOutputModel['toJSON']>;

export function ourOutputs(cell: ICodeCellModel): IOutputModel[] {
  return allOutputs(cell).filter(output => MIME_TYPE in bundleOf(output).data);
}

/** Unlike `output.data`, this copies nothing. */
export function bundleOf(output: IOutputModel): Bundle {
  return { data: fieldsOf(output.toJSON().data), metadata: output.metadata };
}

export function hashOf(output: IOutputModel): string {
  return payloadHash(bundleOf(output).data[MIME_TYPE]);
}

/** Writes the pictures of those outputs that are still in `cell`, and returns their number. */
export function writePictures(
  cell: ICodeCellModel,
  pictures: Map<IOutputModel, Picture>,
  collaborative: boolean
): number {
  const outputs = allOutputs(cell);
  const changed = outputs.map(output => pictured(output, pictures.get(output)));
  if (!collaborative) {
    // `setData` on a cell's first output would render all the others again, and rerun their scripts.
    changed.forEach((value, index) => value && cell.outputs.set(index, value));
  } else if (changed.some(Boolean)) {
    // A collaborator adds a replaced output at the end, so only a whole list arrives in order.
    cell.outputs.fromJSON(outputs.map((output, index) => changed[index] ?? output.toJSON()));
  }
  return outputs.filter(output => pictures.has(output)).length;
}

/** `output` with `picture` in it, unless that would change nothing. */
function pictured(output: IOutputModel, picture?: Picture): SavedOutput | undefined {
  if (!picture) {
    return undefined;
  }
  const [bundle, hash] = [bundleOf(output), hashOf(output)];
  const saved = readPicture(bundle);
  return saved?.png === picture.png && saved.hash === hash
    ? undefined
    : Object.assign(output.toJSON(), withPicture(bundle, picture, hash));
}
