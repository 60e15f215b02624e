import type { Theme } from '../browser/host';

const changes = new EventTarget();
let current: Theme | undefined;

// Lab marks the body once a theme's stylesheet has loaded, and sets font sizes on the root.
const observer = new MutationObserver(() => {
  const before = JSON.stringify(current);
  current = undefined;
  if (JSON.stringify(theme()) !== before) {
    changes.dispatchEvent(new Event('change'));
  }
});
observer.observe(document.body, { attributeFilter: ['data-jp-theme-light', 'data-jp-theme-name'] });
observer.observe(document.documentElement, { attributeFilter: ['style'] });
// While the first output's downloads are under way.
setTimeout(theme);

export function theme(): Theme {
  return (current ??= read());
}

export function onTheme(listener: () => void, signal: AbortSignal): void {
  changes.addEventListener('change', () => listener(), { signal });
}

function read(): Theme {
  const { body } = document;
  const style = getComputedStyle(body);
  // Older Chromium lists custom properties only in the map, which Firefox lacks.
  const names = [...(body.computedStyleMap?.().keys() ?? style)];
  return {
    name: body.dataset.jpThemeLight === 'false' ? 'dark' : 'light',
    variables: Object.fromEntries(
      names
        .filter(name => /^--jp-(?!icon-|private-)/.test(name))
        .sort()
        .map(name => [name, style.getPropertyValue(name)])
    )
  };
}
