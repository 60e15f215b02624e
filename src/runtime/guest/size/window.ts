/**
 * Sizes a frame. Its window is never lower than a useful height, so what sizes itself by the window
 * needs no finding out. The output shows as much of the window as the content uses.
 */

import { Rules } from '../frame/rules';
import { WINDOW_HEIGHT } from '../protocol';
import type { Setting } from '../stage';
import { fillers, lowestEdge } from './extent';
import { guardGrowth } from './growth';
import { fitRoot, hasContent, outerHeight } from './root';
import { view } from './view';
import { watch } from './watch';

/** Pixels: the gap under an inline canvas, and that with the margins of a page's `body`. */
const [GAP, MARGINS] = [6, 24];
const FILLED = 'html,body{height:100%}body{margin:0;position:relative}';

/** `root` is absent in a whole page. `changed` is called with each measurement. */
export function followWindow(setting: Setting, root: HTMLElement | undefined, changed: () => void) {
  const { plan, parent, signal } = setting;
  const html = document.documentElement;
  const base = plan.height === undefined ? WINDOW_HEIGHT : parseFloat(plan.height);
  const [box, bars] = [new Rules(), new Rules()];
  let isMeasuring = false;
  const state = { settled: false, scrolling: false, height: 0, isWide: false, sent: '' };
  const fixed = [
    !root && plan.usesRoot && plan.height !== undefined ? FILLED : '',
    !root && plan.width?.endsWith('px') ? `html{min-width:${plan.width}}` : ''
  ].join('');

  function send(): void {
    // A bar for height would take width from the content each time that it grows.
    bars.set(state.scrolling || state.isWide ? '' : 'html{scrollbar-width:none}');
    const bar = state.scrolling ? 0 : view('innerHeight') - scroller().clientHeight;
    const shown = Math.max(state.height + bar, plan.height === undefined ? 0 : base);
    // A bar for width is at the end of the window, which then has to show.
    const sizes = [shown, state.isWide ? shown : Math.max(shown, base)] as const;
    if (state.sent !== (state.sent = sizes.join())) {
      parent.resize(...sizes);
    }
  }

  const grow = guardGrowth({
    base,
    viewport: () => scroller().clientHeight,
    fillers: () => fillers(html).filter(node => node !== root && !isStretched(node)),
    apply(height, scrolling) {
      Object.assign(state, { height, scrolling });
      // After the parent's change, the next reading would lay out its page.
      if (!isMeasuring) {
        send();
      }
    }
  });

  /** A page whose content has no height of its own, or whose code is yet to draw, fills the window. */
  function fitPage(): void {
    box.set(fixed);
    const { body } = document;
    const isWanted = hasContent(body) || (plan.usesRoot && !state.settled);
    const isFlat = body.getBoundingClientRect().height === 0;
    if (isFlat && isWanted && document.readyState !== 'loading' && lowestEdge(body, 1) === 0) {
      box.set(fixed + FILLED);
    }
  }

  function flowHeight(): number {
    if (root) {
      return Math.max(outerHeight(document.body), html.getBoundingClientRect().height);
    }
    if (document.compatMode === 'CSS1Compat') {
      return html.getBoundingClientRect().height;
    }
    // With no doctype, these two would stretch to the window.
    const rules = (unstretched ??= new Rules());
    rules.set('html,body{height:fit-content}');
    const { height } = html.getBoundingClientRect();
    rules.set('');
    return height;
  }
  let unstretched: Rules | undefined;

  function contentHeight(): number {
    const { scrollHeight, clientHeight } = scroller();
    const flow = flowHeight();
    const overflow = [html, document.body].map(node => getComputedStyle(node).overflowY);
    if (scrollHeight > clientHeight && !/hidden|clip/.test(overflow.join())) {
      return Math.max(flow, scrollHeight);
    }
    return flow >= clientHeight ? flow : Math.max(flow, lowestEdge(document.body, clientHeight));
  }

  function measure(): void {
    if (root && !fitRoot(root, state.settled, html)) {
      return;
    }
    // A hidden output has no size, and keeps the height that it had.
    if (!document.body || html.getBoundingClientRect().width === 0) {
      return;
    }
    [html, document.body, root ?? html].forEach(watcher.observe);
    changed();
    if (!root) {
      fitPage();
    }
    const { scrollWidth, clientWidth } = scroller();
    const isClipped = /hidden|clip/.test(getComputedStyle(document.body).overflowX);
    state.isWide = scrollWidth > clientWidth && !isClipped;
    const content = Math.ceil(contentHeight() - 0.01);
    const excess = content - base;
    // Content that was made as tall as the window is not taller for its margins.
    const isFitted =
      excess > 0 &&
      excess <= (root ? GAP : MARGINS) &&
      fillers(html).some(node => node !== root && node !== html && node !== document.body);
    if (isFitted && Math.abs(view('innerHeight') - base) <= 1) {
      Object.assign(state, { height: base, scrolling: excess > GAP });
    } else {
      isMeasuring = true;
      grow(content);
      isMeasuring = false;
    }
    send();
  }

  /** Gives code a `rootEl` to measure. */
  function prepare(): void {
    if (root) {
      fitRoot(root, state.settled, html);
    } else if (document.body) {
      fitPage();
    }
  }

  const watcher = watch(document, measure, signal);
  box.set(fixed);
  bars.set('html{scrollbar-width:none}');
  root?.setAttribute('data-htmlscript-root', plan.height === undefined ? 'heightless' : '');
  return {
    prepare,
    schedule: watcher.schedule,
    settle() {
      state.settled = true;
      watcher.measure();
    }
  };
}

/** A page with no doctype may have no element that stands for its window. */
function scroller() {
  return (
    document.scrollingElement ?? {
      ...{ clientWidth: view('innerWidth'), clientHeight: view('innerHeight') },
      ...{ scrollWidth: 0, scrollHeight: 0 }
    }
  );
}

function isStretched(node: Element): boolean {
  return document.compatMode !== 'CSS1Compat' && node.matches('html, body');
}
