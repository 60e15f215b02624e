/** A second output that nobody sees, in the light theme, for when the notebook's own will not do. */

import { PageConfig, URLExt } from '@jupyterlab/coreutils';
import type { IRenderMime } from '@jupyterlab/rendermime';
import { element } from '../../browser/dom';
import { download } from '../../browser/download';
import type { Theme } from '../../browser/host';
import { Memo } from '../../browser/memo';
import { limit } from '../../format/tasks';
import { Output } from '../../runtime/output';
import { createHost } from '../host';
import { shared } from '../shared';
import { theme } from '../theme';

const LIGHT_THEME = '@jupyterlab/theme-light-extension/index.css';

const sheets = new Memo<Theme['variables']>();
const inTurn = limit(1);

/** Lends an empty output to `use`. There is one at a time, since each may hold a WebGL context. */
export function withCopy<T>(
  resolver: IRenderMime.IResolver | null,
  width: number,
  use: (copy: Output) => Promise<T>
): Promise<T> {
  return inTurn(async () => {
    const light = await lightTheme();
    const node = element('div', { className: 'jp-HtmlScript-copy', inert: true });
    node.style.width = `${width}px`;
    Object.entries(light.variables).forEach(entry => node.style.setProperty(...entry));
    const host = { ...createHost(resolver), theme: () => light, onTheme() {}, pictureOnly: true };
    const copy = new Output(node, () => host);
    // Whatever looks for the page's outputs should not find this one.
    node.classList.remove('jp-HtmlScript');
    document.body.append(node);
    try {
      return await use(copy);
    } finally {
      copy.dispose();
      node.remove();
    }
  });
}

async function lightTheme(): Promise<Theme> {
  const current = theme();
  if (current.name === 'light') {
    return current;
  }
  // Without the stylesheet, every colour falls back to the browser's own light one.
  const unset = Object.keys(current.variables).map(name => [name, 'initial']);
  const light = await sheets.get(LIGHT_THEME, readLightSheet).catch(() => ({}));
  return { name: 'light', variables: { ...Object.fromEntries(unset), ...light } };
}

async function readLightSheet(): Promise<Theme['variables']> {
  const themes = PageConfig.getOption('themesUrl');
  const folder = URLExt.isLocal(themes, true)
    ? URLExt.join(PageConfig.getBaseUrl(), themes)
    : themes;
  const options = { name: 'the light theme', timeout: shared.settings.loadTimeout };
  const { blob } = await download(URLExt.join(folder, LIGHT_THEME), options);
  const sheet = await new CSSStyleSheet().replace(await blob.text());
  const declarations = [...sheet.cssRules]
    .filter(rule => rule instanceof CSSStyleRule)
    .filter(({ selectorText }) => selectorText === ':root')
    .flatMap(({ style }) => [...style].map(name => [name, style.getPropertyValue(name)] as const));
  return Object.fromEntries(declarations.filter(([name]) => name.startsWith('--')));
}
