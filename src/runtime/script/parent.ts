import { addressOf } from '../../browser/address';
import { pressShortcut } from '../../browser/keys';
import type { Ask, Parent, Source } from '../guest/protocol';
import { answer, isUse, tolerate } from './load/answers';
import type { Loading } from './load/loading';
import { loadMarkup } from './load/page';

/** Browsers lay out nothing taller. */
const TALLEST = 30_000_000;

/** What a guest may ask of the page. A sandboxed guest may lie in any argument. */
export function createParent(
  container: HTMLElement,
  loading: Loading,
  trusted: boolean,
  output: Pick<Parent, 'report' | 'begin' | 'talk'>
): Parent {
  const frame = () => container.querySelector('iframe');
  const pixels = (height: number) => `${Math.min(Number(height), TALLEST)}px`;
  return {
    ...createSource(loading),
    ...output,
    resolve: async path => loading.files.forGuest(addressOf(String(path))),
    note: message => loading.note(String(message)),
    resize(shown, window) {
      container.style.height = pixels(shown);
      frame()?.style.setProperty('height', pixels(window));
    },
    focus() {
      // JupyterLab goes to the document and the cell that the focus enters, but hears nothing of frames.
      for (const type of trusted ? ['focus', 'focusin'] : []) {
        frame()?.dispatchEvent(new FocusEvent(type, { bubbles: type !== 'focus' }));
      }
    },
    press(shortcut) {
      // Running a cell runs code in the kernel, which a forged key must not bring about.
      const mayPress = trusted || shortcut.key === 's';
      const isFocused = container.contains(document.activeElement);
      if (mayPress && isFocused && navigator.userActivation?.isActive !== false) {
        pressShortcut(container, shortcut);
      }
    }
  };
}

/** Modules keep this after the output has gone, so it must not close over the output's nodes. */
function createSource(loading: Loading): Source {
  const asked = (respond: typeof answer) => async (ask: Ask) => {
    const { use, value, from, plain, integrity, maps = [], noCycles } = ask;
    if (!isUse(use)) {
      throw new TypeError(`Nothing is loaded as ${String(use)}.`);
    }
    const checked = { use, value: String(value), from: String(from), plain, integrity };
    return respond(checked, { ...loading, maps, importMap: noCycles ? 'never' : 'late' });
  };
  return {
    load: asked(answer),
    tolerate: asked(tolerate),
    markup: (html, from, maps) => loadMarkup(String(html), String(from), { ...loading, maps })
  };
}
