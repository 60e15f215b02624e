import { addressOf } from '../../browser/address';
import type { Address } from '../../browser/address';
import { pressShortcut } from '../../browser/keys';
import type { Problem } from '../../browser/problem';
import type { Parent } from '../guest/protocol';
import type { Files } from './files';

/** Browsers lay out nothing taller. */
const TALLEST = 30_000_000;

/** What a guest may ask of the page. A sandboxed guest may lie in any argument. */
export function createParent(
  container: HTMLElement,
  files: Files,
  trusted: boolean,
  report: (problem: Problem) => void
): Parent {
  const frame = () => container.querySelector('iframe');
  return {
    resolve: async path => files.forGuest(addressOf(String(path))),
    // Modules keep this after the output has gone, and a closure would keep `container` with it.
    loadModule: fetchModule.bind(undefined, files),
    report,
    resize(height) {
      frame()?.style.setProperty('height', `${Math.min(Number(height), TALLEST)}px`);
    },
    focus() {
      // The notebook selects the cell that the focus enters, but hears nothing of frames.
      if (trusted) {
        frame()?.dispatchEvent(new FocusEvent('focusin', { bubbles: true }));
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

async function fetchModule(files: Files, specifier: string, from: Address) {
  const { loadModule } = await import('./imports');
  const base: Address = 'url' in from ? { url: String(from.url) } : { path: String(from.path) };
  return loadModule(addressOf(String(specifier), base), files);
}
