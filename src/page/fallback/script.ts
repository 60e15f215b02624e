import { element } from '../../browser/dom';
import type { ThemeName } from '../../browser/host';
import { decodeData } from '../../format/decode';
import { parseHtml } from './html';
import { onResize } from '../../runtime/guest/size/watch';
import { compile } from './compile';
import { heightOf, urlOf } from './content';
import type { Entry, Guest } from './content';
import { loadLibrary } from './library';
import { start } from './start';

type Listener<T> = (value: T) => void;

start('script', async guest => {
  const { root, payload } = guest;
  const { scripts = [], css = [], width, height, dataJson } = payload;
  const closer = new AbortController();
  addEventListener('pagehide', () => closer.abort());
  const themeListeners: Listener<ThemeName>[] = [];
  const context = {
    rootEl: root,
    data: dataJson === undefined ? payload.data : decodeData({ json: dataJson, tagged: true }),
    utilityFunctions: {} as Record<string, unknown>,
    modules: {} as Record<string, unknown>,
    options: { uuid: `u${Math.random().toString(36).slice(2)}`, width, height, scripts, css },
    theme: guest.theme,
    signal: closer.signal,
    animate: (listener: Listener<number>) => void requestAnimationFrame(listener),
    resolve: async (path: string) => urlOf(guest, path),
    // A display update replaces the whole output.
    onUpdate: () => undefined,
    onResize: (listener: Listener<object>) => onResize(root, false, listener, closer.signal),
    onTheme: (listener: Listener<ThemeName>) => void themeListeners.push(listener)
  };
  const setTheme = (theme: ThemeName) => {
    context.theme = theme;
    document.documentElement.style.color = theme === 'dark' ? '#eee' : '#212121';
    themeListeners.forEach(listener => listener(theme));
  };
  setTheme(guest.theme);
  addEventListener(
    'message',
    ({ source, data }) => source === parent && data?.theme && setTheme(data.theme)
  );

  const page = parseHtml(payload.html ?? '');
  document.head.append(...page.head);
  root.append(...page.body);
  root.style.height = heightOf(guest);
  await Promise.all(css.map(entry => addStyle(guest, entry)));
  // As in the extension, content with no height of its own gets one.
  const sizer = element('style', {}, 'body>div:first-child{height:200px}');
  const giveHeight = () => root.clientHeight || document.head.prepend(sizer);
  giveHeight();

  for (const entry of scripts) {
    await addScript(guest, entry, context.modules);
  }
  for (const inert of page.scripts) {
    const [src, type, integrity] = ['src', 'type', 'integrity'].map(
      name => inert.getAttribute(name) ?? undefined
    );
    await addScript(guest, { src, type, integrity, code: inert.text }, {});
  }
  document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true }));
  dispatchEvent(new Event('load'));

  const scope = { ...context, rootUUID: context.options.uuid };
  for (const [name, source] of Object.entries(payload.utilityFunctions ?? {})) {
    context.utilityFunctions[name] = await compile(source, scope);
  }
  const cleanUp = await (await compile(payload.onReady ?? '', scope))(context);
  if (typeof cleanUp === 'function') {
    closer.signal.addEventListener('abort', () => cleanUp());
  }
  sizer.remove();
  void (root.firstElementChild && giveHeight());
});

function fieldsOf(entry: Entry): Exclude<Entry, string> {
  return typeof entry === 'string' ? { src: entry } : entry;
}

async function addStyle(guest: Guest, entry: Entry): Promise<void> {
  const { src, code = '' } = fieldsOf(entry);
  if (!src) {
    return document.head.append(element('style', {}, code));
  }
  await load(element('link', { rel: 'stylesheet', href: urlOf(guest, src, 'text/css') }), src);
}

async function addScript(guest: Guest, entry: Entry, modules: Record<string, unknown>) {
  const { src, code = '', type, name = '', integrity } = fieldsOf(entry);
  if (src && Object.hasOwn(guest.libraries, src)) {
    return loadLibrary(guest, src);
  }
  const url = src
    ? new URL(urlOf(guest, src, 'text/javascript;charset=utf-8'), document.baseURI).href
    : `data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`;
  const checked = integrity ? { integrity, crossOrigin: 'anonymous' } : {};
  const isModule = type === 'module';
  await load(element('script', { ...checked, type: isModule ? type : '', src: url }), src);
  if (isModule) {
    modules[name] = await import(url);
  }
}

function load(node: HTMLElement, name = 'a script'): Promise<unknown> {
  return new Promise((resolve, reject) => {
    node.onload = resolve;
    node.onerror = () => reject(new Error(`Could not load ${name}.`));
    document.head.append(node);
  });
}
