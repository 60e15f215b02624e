import { element } from '../../../browser/dom';
import { onShortcut } from '../../../browser/keys';
import { Memo } from '../../../browser/memo';
import { onAbort } from '../../../browser/signal';
import { onUncaught } from '../code/errors';
import { addStyles } from '../code/steps';
import { stay } from '../frame/navigation';
import rootCss from '../size/root.css';
import { fitRoot, isBlank, outerHeight } from '../size/root';
import { untilWide, watch } from '../size/watch';
import type { Setting, Stage } from '../stage';
import { addContent, adopt } from './content';
import shadowCss from './shadow.css';
import { ownTimers, releaseContexts, withLoadEvents, withoutAmd } from './shared-page';

const entries = new Memo<unknown>();

/** The stage that is a shadow root, in a page that it shares with everything else. */
export function shadowStage(shadow: ShadowRoot, setting: Setting): Stage {
  const { plan, parent, sources, fail, signal } = setting;
  const host = shadow.host as HTMLElement;
  const head = element('div', { hidden: true }, element('style', {}, shadowCss, rootCss));
  const root = element('div');
  const body = element('div', {}, root);
  body.dataset.htmlscriptBody = root.dataset.htmlscriptRoot = '';
  Object.assign(root.style, { width: plan.width ?? '', height: plan.height ?? '' });
  shadow.append(head, body);
  host.dataset.lmSuppressShortcuts = 'true';
  onUncaught(error => sources.owns(error) && fail(error), signal);
  onShortcut(shadow, shortcut => parent.press(shortcut), signal);
  shadow.addEventListener('submit', stay, { signal });
  onAbort(signal, () => releaseContexts(shadow));

  let settled = false;
  const resize = () => {
    if (fitRoot(root, settled, body)) {
      const height = Math.ceil(outerHeight(body));
      const overflows = height > Math.ceil(body.getBoundingClientRect().height);
      const bar = host.offsetHeight - host.clientHeight;
      host.style.minHeight = overflows ? `${height + bar}px` : '';
    }
  };
  const watcher = watch(body, resize, signal);
  [body, root].forEach(watcher.observe);

  return {
    async load(runScripts) {
      const styles = addStyles(head, setting);
      const [sheets, runPage] = await Promise.all([
        styles,
        addContent([head, body, root], setting)
      ]);
      sheets.forEach(style => adopt(style.sheet, signal));
      if (isBlank(root)) {
        fitRoot(root, settled, body);
      }
      await untilWide(host, signal);
      if (plan.height === undefined && !isBlank(root)) {
        watcher.measure();
      }
      await runScripts();
      await withLoadEvents(() => withoutAmd(runPage), body);
    },
    outer: () => host,
    runEntry: (step, run) =>
      step.type === 'module' ? run() : entries.get(step.key, () => withoutAmd(run)),
    root: () => root,
    body: () => body,
    globals: ownTimers(signal),
    setTheme: ({ name }) => host.style.setProperty('color-scheme', name),
    settle() {
      settled = true;
      watcher.measure();
    }
  };
}
