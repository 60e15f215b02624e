import { DEFAULT_SETTINGS } from '../../browser/host';
import type { Host } from '../../browser/host';
import { themeAt } from '../lab-theme';
import { onPageTheme, pageTheme } from '../page-theme';
import { partBlob, partUrl } from './parts';

/** A path from the notebook, and the key of the part that holds that file. */
type Carried = Map<string, string>;

export function createHost(node: HTMLElement, files: Carried, signal: AbortSignal): Host {
  // The output's own colour follows the theme that is chosen here.
  const around = node.parentElement ?? node;
  const follow = () => (node.dataset.theme = pageTheme(around));
  follow();
  onPageTheme(around, follow, signal);
  return {
    asset: partBlob,
    async resolve(path) {
      const key = files.get(path);
      return key ? partUrl(key) : besidePage(path);
    },
    theme: () => themeAt(node, follow()),
    onTheme: (listener, signal) => onPageTheme(around, listener, signal),
    settings: () => DEFAULT_SETTINGS
  };
}

/** In JupyterLab, `fetch('data.csv')` in a frame finds the file beside the notebook. Here too. */
export function serveFetch(node: HTMLElement, files: Carried, signal: AbortSignal): void {
  const keys = new Map([...files].map(([path, key]) => [plain(besidePage(path)), key]));
  const serve = ({ target }: Event) => {
    const page = target instanceof HTMLIFrameElement ? target.contentDocument : null;
    const frame = page?.defaultView;
    if (frame && keys.size > 0) {
      const original = frame.fetch.bind(frame);
      frame.fetch = async (input, init) => {
        const url = typeof input === 'object' && 'url' in input ? input.url : input;
        const key = keys.get(plain(new URL(url, page.baseURI).href));
        return original(key ? await partUrl(key) : input, init);
      };
    }
  };
  node.addEventListener('load', serve, { capture: true, signal });
}

function besidePage(path: string): string {
  return new URL(`./${path.split('/').map(encodeURIComponent).join('/')}`, document.baseURI).href;
}

/** One spelling for all the URLs of a file. */
function plain(url: string): string {
  return url
    .replace(/[?#].*/s, '')
    .replace(/%[\da-f]{2}/gi, code => String.fromCharCode(parseInt(code.slice(1), 16)));
}
