import { PathExt } from '@jupyterlab/coreutils';
import type { Contents } from '@jupyterlab/services';
import { base64Of, dataUrl } from '../browser/data-url';
import { freeName } from '../browser/free-name';
import { limit } from '../format/tasks';

/** Two saves at once would both find the same name free. */
const inTurn = limit(1);

/** Writes a file at `path`, or under a numbered name if that is taken. Resolves to the name. */
export function saveNew(contents: Contents.IManager, path: string, file: Blob): Promise<string> {
  return inTurn(async () => {
    const content = base64Of(await dataUrl(file));
    const wanted = PathExt.basename(contents.localPath(path));
    const folder = path.slice(0, -wanted.length);
    const listing = await contents.get(folder.replace(/\/$/, ''), { content: true });
    const taken = listing.content.map(({ name }: Contents.IModel) => name);
    const name = freeName(wanted, taken);
    await contents.save(folder + name, { type: 'file', format: 'base64', content });
    return name;
  });
}
