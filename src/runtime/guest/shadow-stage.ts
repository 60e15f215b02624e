import { element } from '../../browser/dom';
import { onShortcut } from '../../browser/keys';
import { Memo } from '../../browser/memo';
import { onAbort } from '../../browser/signal';
import { onUncaught } from './errors';
import type { Sources } from './errors';
import type { Parent } from './protocol';
import shadowCss from './shadow.css';
import { ownTimers, releaseContexts, withLoadEvents, withoutAmd } from './shared-page';
import type { Stage } from './stage';

const entries = new Memo<unknown>();

/** The stage that is a shadow root, in a page that it shares with everything else. */
export function shadowStage(
  shadow: ShadowRoot,
  sources: Sources,
  parent: Parent,
  fail: (error: unknown) => void,
  signal: AbortSignal
): Stage {
  const host = shadow.host as HTMLElement;
  const head = element('div', { hidden: true }, element('style', {}, shadowCss));
  const body = element('div');
  body.dataset.htmlscriptBody = '';
  shadow.append(head, body);
  host.dataset.lmSuppressShortcuts = 'true';
  onUncaught(error => sources.owns(error) && fail(error), signal);
  onShortcut(shadow, shortcut => parent.press(shortcut), signal);
  onAbort(signal, () => releaseContexts(shadow));

  return {
    head,
    body,
    globals: ownTimers(signal),
    setTheme: ({ name }) => host.style.setProperty('color-scheme', name),
    adopt: style => adopt(style, signal),
    runEntry: (step, run) =>
      step.type === 'module' ? run() : entries.get(step.key, () => withoutAmd(run)),
    runPage: run => withLoadEvents(() => withoutAmd(run), body),
    resize(height) {
      host.style.minHeight = `${height + host.offsetHeight - host.clientHeight}px`;
    }
  };
}

/** Mends the two kinds of rule that do nothing in a shadow root. */
function adopt({ sheet }: HTMLStyleElement, signal: AbortSignal): void {
  const fonts: string[] = [];
  for (const rule of sheet?.cssRules ?? []) {
    if (rule instanceof CSSFontFaceRule) {
      fonts.push(rule.cssText);
    } else if (rule instanceof CSSStyleRule && rule.selectorText.includes(':root')) {
      rule.selectorText = rule.selectorText.replaceAll(':root', ':host');
    }
  }
  if (fonts.length > 0) {
    const hoisted = document.head.appendChild(element('style', {}, fonts.join('\n')));
    onAbort(signal, () => hoisted.remove());
  }
}
