/** JupyterLab's two themes, on a page that is not JupyterLab. */

import darkCss from '@jupyterlab/theme-dark-extension/style/variables.css';
import lightCss from '@jupyterlab/theme-light-extension/style/variables.css';
import type { Theme, ThemeName } from '../browser/host';

const CSS = { light: lightCss, dark: darkCss };

/** A rule that gives the theme's variables to what `selector` matches. */
export function themeRule(name: ThemeName, selector: string): string {
  return CSS[name].replace(/\/\*[^]*?\*\//g, '').replaceAll(':root', selector);
}

/** The theme as it is at `node`. Variables refer to each other, which a canvas cannot follow. */
export function themeAt(node: Element, name: ThemeName): Theme {
  const style = getComputedStyle(node);
  const keys = (CSS.light + CSS[name]).match(/--jp-[\w-]+(?=:)/g) ?? [];
  return {
    name,
    variables: Object.fromEntries(keys.map(key => [key, style.getPropertyValue(key)]))
  };
}
