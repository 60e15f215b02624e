import type { Actions } from './actions';
import type { Zoom } from './zoom';

/** Pixels that an arrow key pans. */
const NUDGE = 48;
/** A pinch sends many small deltas, and a mouse wheel a few large ones. */
const MAX_WHEEL_DELTA = 25;

/** The mouse and the keyboard. A plain wheel, and keys with no meaning here, are the notebook's. */
export function listenToGestures(
  { box, viewport }: Record<'box' | 'viewport', HTMLElement>,
  actions: Actions,
  zoom: Zoom,
  signal: AbortSignal
): void {
  const wheel = (event: WheelEvent) => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      const delta = Math.max(-MAX_WHEEL_DELTA, Math.min(MAX_WHEEL_DELTA, event.deltaY));
      zoom.to(zoom.scale() * Math.exp(-delta / 100), event);
    }
  };
  viewport.addEventListener('wheel', wheel, { passive: false, signal });

  const fullScreen = () => (box.matches(':fullscreen') ? zoom.fit() : zoom.reset());
  box.addEventListener('fullscreenchange', fullScreen, { signal });

  listenToDrags(viewport, signal);

  const commands: Record<string, (() => unknown) | undefined> = {
    '+': actions['zoom-in'],
    '=': actions['zoom-in'],
    '-': actions['zoom-out'],
    '0': () => zoom.to(1),
    f: actions.fit
  };
  const press = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const command = commands[event.key] ?? nudge(viewport, event);
    if (command) {
      event.preventDefault();
      event.stopPropagation();
      command();
    } else if (isActivation(event) && event.target !== viewport) {
      // Or the notebook would take it from the link or the button.
      event.stopPropagation();
    }
  };
  box.addEventListener('keydown', press, { signal });
}

function isActivation({ key, shiftKey }: KeyboardEvent): boolean {
  return !shiftKey && (key === 'Enter' || key === ' ');
}

function overflow(viewport: HTMLElement): { x: boolean; y: boolean } {
  return {
    x: viewport.scrollWidth > viewport.clientWidth + 1,
    y: viewport.scrollHeight > viewport.clientHeight + 1
  };
}

/** What an arrow key does, if there is something to pan to in its direction. */
function nudge(viewport: HTMLElement, { key }: KeyboardEvent): (() => void) | undefined {
  const { x, y } = overflow(viewport);
  const left = x ? Number(key === 'ArrowRight') - Number(key === 'ArrowLeft') : 0;
  const top = y ? Number(key === 'ArrowDown') - Number(key === 'ArrowUp') : 0;
  return left || top ? () => viewport.scrollBy(left * NUDGE, top * NUDGE) : undefined;
}

/** Dragging pans, except from text, which it selects, and from links. */
function listenToDrags(viewport: HTMLElement, signal: AbortSignal): void {
  const pans = (event: PointerEvent) => {
    const { x, y } = overflow(viewport);
    const onScrollbar = event.target === viewport && event.offsetY >= viewport.clientHeight;
    const onText = event
      .composedPath()
      .some(node => node instanceof Element && node.matches('a, text, foreignObject *'));
    return (x || y) && !onScrollbar && !onText && event.pointerType !== 'touch';
  };
  let last: PointerEvent | undefined;
  const start = (event: PointerEvent) => {
    if (event.button === 0 && pans(event)) {
      event.preventDefault();
      viewport.focus({ preventScroll: true });
      viewport.setPointerCapture(event.pointerId);
      viewport.style.cursor = 'grabbing';
      last = event;
    }
  };
  const move = (event: PointerEvent) => {
    if (last) {
      viewport.scrollBy(last.clientX - event.clientX, last.clientY - event.clientY);
      last = event;
    } else {
      viewport.style.cursor = pans(event) ? 'grab' : '';
    }
  };
  viewport.addEventListener('pointerdown', start, { signal });
  viewport.addEventListener('pointermove', move, { signal });
  viewport.addEventListener('lostpointercapture', () => (last = undefined), { signal });
  viewport.addEventListener('selectstart', event => last && event.preventDefault(), { signal });
}
