import { base64Of, dataUrl } from '../../browser/data-url';
import { MIME_TYPE } from '../../format/payload';
import type { Bundle } from '../../format/picture';
import type { OutputItem } from './api';

/** The payload and its saved picture, as Jupyter has them. */
export async function bundleOf(item: OutputItem): Promise<Bundle> {
  const picture = await item._allOutputItems?.find(({ mime }) => mime === 'image/png')?.getItem();
  const png = picture ? base64Of(await dataUrl(picture.blob())) : '';
  return {
    data: { [MIME_TYPE]: await payloadOf(item), 'image/png': png },
    metadata: item.metadata?.metadata ?? {}
  };
}

/** Where a notebook holds a string in place of an object, VS Code hands over its bare text. */
async function payloadOf(item: OutputItem): Promise<unknown> {
  try {
    return item.json();
  } catch {
    return item.blob().text();
  }
}
