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

function besidePage(path: string): string {
  return new URL(`./${path.split('/').map(encodeURIComponent).join('/')}`, document.baseURI).href;
}
