/** JupyterLab's variables, with the colours and fonts of VS Code's theme. */

import { element } from '../../browser/dom';
import type { Host, ThemeName } from '../../browser/host';
import { themeAt } from '../../page/lab-theme';
import { outputStyle } from '../../page/page-host';
import themeCss from './theme.css';

const changes = new EventTarget();

export function addStyles(): void {
  document.head.append(outputStyle('.jp-HtmlScript'), element('style', {}, themeCss));
  // VS Code names the theme on the body, and sets its colours on the root.
  const observer = new MutationObserver(() => changes.dispatchEvent(new Event('change')));
  observer.observe(document.body, { attributeFilter: ['data-vscode-theme-kind'] });
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
}

export function themedNode(): HTMLElement {
  return element('div', { className: 'jp-HtmlScript jp-mod-themed' });
}

/** A node that is not from `themedNode` keeps JupyterLab's light theme. */
export function followTheme(
  node: HTMLElement,
  signal: AbortSignal
): Pick<Host, 'theme' | 'onTheme'> {
  const own = new EventTarget();
  const read = () => {
    node.dataset.theme = node.matches('.jp-mod-themed') ? themeName() : 'light';
    return themeAt(node, node.dataset.theme as ThemeName);
  };
  let theme = read();
  const check = () => {
    if (JSON.stringify(theme) !== JSON.stringify((theme = read()))) {
      own.dispatchEvent(new Event('change'));
    }
  };
  changes.addEventListener('change', check, { signal });
  return {
    theme: () => theme,
    onTheme: (listener, signal) => own.addEventListener('change', () => listener(), { signal })
  };
}

function themeName(): ThemeName {
  return document.body.dataset.vscodeThemeKind?.endsWith('light') ? 'light' : 'dark';
}
