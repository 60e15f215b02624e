import { element } from '../../../browser/dom';
import { onShortcut } from '../../../browser/keys';
import { onUncaught } from '../code/errors';
import { addStyles } from '../code/steps';
import type { Originals } from '../markup';
import { routeRequests } from '../requests';
import rootCss from '../size/root.css';
import { untilWide } from '../size/watch';
import { followWindow } from '../size/window';
import type { Setting, Stage } from '../stage';
import fragmentCss from './fragment.css';
import { keepFrame } from './navigation';
import { openPage, writePage } from './page';
import themeCss from './theme.css';
import { FrameTheme } from './theme';
import { guardWrite } from './write';

/** Null in a sandbox. Measuring it takes no layout of its own document. */
const frame = frameElement;

/** The stage that is the guest's whole document. */
export function frameStage(setting: Setting): Stage {
  const { plan, parent, fail, signal } = setting;
  const { whole, base } = plan.page;
  const originals: Originals = new Map();
  // This removes every listener, so it comes first.
  document.open();
  openPage(setting, originals);

  const { head } = document;
  head.append(element('base', { href: base }));
  if (plan.themed) {
    head.append(element('style', {}, themeCss, ...(whole ? [] : [fragmentCss, rootCss])));
  }
  const root = whole ? undefined : (document.body.firstElementChild as HTMLElement);
  Object.assign(root?.style ?? {}, { width: plan.width ?? '', height: plan.height ?? '' });

  // The user's line may lie deep under a library's.
  Error.stackTraceLimit = 50;
  onUncaught(fail, signal);
  onShortcut(window, shortcut => parent.press(shortcut), signal);
  addEventListener('focus', () => parent.focus(), { signal });
  keepFrame(setting);
  guardWrite(setting, originals);
  routeRequests(setting, originals);

  const theme = new FrameTheme();
  const match = () => plan.themed && document.body && theme.match();
  const outer = () => frame ?? document.documentElement;
  const sizer = followWindow(setting, root, match);
  return {
    async load(runScripts) {
      // The page has just measured the frame, but a sandbox learns its size later.
      await Promise.all([addStyles(head, setting), frame ?? untilWide(outer(), signal)]);
      await writePage(setting, originals, () => (sizer.prepare(), runScripts()));
      sizer.prepare();
    },
    outer,
    runEntry: (_, run) => run(),
    root: () => root ?? document.body,
    body: () => document.body,
    globals: {},
    setTheme(next) {
      theme.set(next);
      sizer.schedule();
    },
    settle: sizer.settle
  };
}
