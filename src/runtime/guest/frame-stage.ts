import { element } from '../../browser/dom';
import { onShortcut } from '../../browser/keys';
import { onUncaught } from './errors';
import frameCss from './frame.css';
import { guardGrowth } from './growth';
import type { Parent, Plan } from './protocol';
import type { Stage } from './stage';

/** The stage that is the guest's whole document. */
export function frameStage(
  plan: Plan,
  parent: Parent,
  fail: (error: unknown) => void,
  signal: AbortSignal
): Stage {
  const { head, body, documentElement } = document;
  const themeStyle = element('style');
  head.append(themeStyle, element('style', {}, frameCss));
  if (plan.base) {
    head.append(element('base', { href: plan.base }));
  }
  // The user's line may lie deep under a library's.
  Error.stackTraceLimit = 50;
  onUncaught(fail, signal);
  onShortcut(window, shortcut => parent.press(shortcut), signal);
  addEventListener('focus', () => parent.focus(), { signal });
  addEventListener('click', keepFrame, { signal });
  // The document is closed, so the real `write` would erase it.
  document.write = document.writeln = (...html) =>
    (document.currentScript ?? body.lastElementChild)?.insertAdjacentHTML(
      'beforebegin',
      html.join('')
    );

  const grow = guardGrowth({
    viewport: () => innerHeight,
    apply: height => parent.resize(height),
    setScrolling: on => documentElement.toggleAttribute('data-scrolling', on)
  });

  return {
    head,
    body,
    globals: {},
    setTheme({ name, variables }) {
      const declarations = Object.entries(variables).map(entry => entry.join(':'));
      themeStyle.textContent = `:where(:root){color-scheme:${name};${declarations.join(';')}}`;
    },
    adopt: () => undefined,
    runEntry: (_, run) => run(),
    async runPage(run) {
      await run();
      document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true }));
      dispatchEvent(new Event('load'));
    },
    resize: height => grow(height + innerHeight - documentElement.clientHeight)
  };
}

/** A link must not replace the output: it scrolls within it, or opens a new tab. */
function keepFrame(event: MouseEvent): void {
  const link = event.composedPath().find(node => node instanceof Element && node.localName === 'a');
  const href = link instanceof Element ? link.getAttribute('href') : null;
  if (event.defaultPrevented || href === null || !(link instanceof Element)) {
    return;
  }
  if (href.startsWith('#')) {
    event.preventDefault();
    document.getElementById(href.slice(1))?.scrollIntoView();
  } else if (!/^\s*javascript:/i.test(href) && !link.matches('[target], [download]')) {
    link.setAttribute('target', '_blank');
  }
}
