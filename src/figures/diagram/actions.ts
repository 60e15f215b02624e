import { element } from '../../browser/dom';
import type { Host } from '../../browser/host';
import { problemOf } from '../../browser/problem';
import type { FigureView } from '../figure';
import { rasterize, standalone } from './export';
import type { Sheet } from './sheet';

export type Actions = FigureView['actions'];

export interface Exportable {
  sheet(): Sheet;
  source: string;
  host: Host;
  /** Tells the user how an action went. */
  say(message: string): void;
}

const FORMATS = {
  svg: async (sheet: Sheet) => new Blob([standalone(sheet)], { type: 'image/svg+xml' }),
  png: (sheet: Sheet) => rasterize(sheet)
};

/** Milliseconds for the browser to start reading a download. */
const DOWNLOAD_START = 10_000;

/** The ways to take a diagram elsewhere, as it is shown. */
export function exportActions({ sheet, source, host, say }: Exportable): Actions {
  const action = (verb: string, run: () => Promise<string>) => () =>
    run().then(say, error => say(`Could not ${verb}: ${problemOf(error).message}`));
  const actions: Actions = {
    'copy-image': action('copy the image', () => copyImage(sheet())),
    'copy-source': action('copy the source', () => copyText(source))
  };
  const save = host.save?.bind(host);
  for (const format of ['svg', 'png'] as const) {
    const name = () => `${fileStem(sheet().title)}.${format}`;
    const file = () => FORMATS[format](sheet());
    actions[`download-${format}`] = action('download', async () => offer(name(), await file()));
    if (save) {
      actions[`save-${format}`] = action('save', async () => {
        return `Saved ${await save(name(), await file())}`;
      });
    }
  }
  return actions;
}

function fileStem(title = ''): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['diagram'];
  return [...words.join('-')].slice(0, 60).join('');
}

function offer(name: string, file: Blob): string {
  const href = URL.createObjectURL(file);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_START);
  return `Downloaded ${name}`;
}

async function copyImage(sheet: Sheet): Promise<string> {
  if (!navigator.clipboard) {
    throw new Error('browsers allow it only over HTTPS or on localhost. Download the PNG instead.');
  }
  // Safari wants the item at once, while the click still counts, so it holds a promise.
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': rasterize(sheet) })]);
  return 'Copied the image';
}

async function copyText(text: string): Promise<string> {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(text);
  } else {
    // Over plain HTTP only the older way is open.
    const fill = (event: ClipboardEvent) => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    if (!copied) {
      throw new Error('the browser refused.');
    }
  }
  return 'Copied the source';
}
