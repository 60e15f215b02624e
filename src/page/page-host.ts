/** What the hosts of a live page and of the fallback share. */

import outputCss from '../../style/output.css';
import { escaped } from '../browser/address';
import { element } from '../browser/dom';
import { DEFAULT_SETTINGS, type Host } from '../browser/host';
import { themeAt, themeRule } from './lab-theme';
import { onPageTheme, pageTheme } from './page-theme';

export function pageHost(node: HTMLElement, signal: AbortSignal): Omit<Host, 'asset' | 'resolve'> {
  // The output's own colour follows the theme that is chosen here.
  const around = node.parentElement ?? (node.getRootNode() as ShadowRoot).host;
  const follow = () => (node.dataset.theme = pageTheme(around));
  follow();
  onPageTheme(around, follow, signal);
  return {
    theme: () => themeAt(node, follow()),
    onTheme: (listener, signal) => onPageTheme(around, listener, signal),
    settings: () => DEFAULT_SETTINGS
  };
}

export function besidePage(path: string): string {
  return new URL(`./${escaped(path)}`, document.baseURI).href;
}

/** The styles of the outputs that are elements named `tag`. */
export function outputStyle(tag: string): HTMLStyleElement {
  const themes = [
    themeRule('light', `${tag}[data-theme]`),
    themeRule('dark', `${tag}[data-theme=dark]`)
  ];
  return element('style', {}, ...themes, outputCss);
}
