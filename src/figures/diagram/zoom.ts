/** Zooming resizes the stage and panning is scrolling, so text stays sharp and selectable. */

export interface Point {
  clientX: number;
  clientY: number;
}

export interface Zoom {
  /** 1 is the natural size. */
  scale(): number;
  /** Keeps what is at `anchor`, by default the middle of the view, where it is. */
  to(scale: number, anchor?: Point): void;
  step(direction: 1 | -1): void;
  /** Shows the whole diagram. */
  fit(): void;
  /** Goes back to how the diagram was first shown. */
  reset(): void;
  /** Sets the natural size. */
  resize(width: number, height: number): void;
}

const STEP = 1.25;
const MIN_SCALE = 0.1;
const MAX_SCALE = 16;
const MAX_FULL_SCREEN_FIT = 3;
/** The part of the window's height that zooming and fitting may use. */
const WINDOW_SHARE = 0.7;

export function createZoom(parts: Record<'box' | 'viewport' | 'stage', HTMLElement>): Zoom {
  const { box, viewport, stage } = parts;
  let natural = { width: 1, height: 1 };

  const scale = () => stage.getBoundingClientRect().width / natural.width;

  function wholeScale(): number {
    const full = box.matches(':fullscreen');
    const bounded = full || box.classList.contains('jp-mod-fixed');
    const height = bounded ? viewport.offsetHeight : innerHeight * WINDOW_SHARE;
    const most = full ? MAX_FULL_SCREEN_FIT : 1;
    return Math.min(most, (viewport.offsetWidth - 1) / natural.width, height / natural.height);
  }

  function setScale(next: number): void {
    stage.style.width = `${natural.width * next}px`;
  }

  function reset(): void {
    stage.style.width = viewport.style.minHeight = viewport.style.maxHeight = '';
    viewport.scrollTo(0, 0);
  }

  function to(wanted: number, anchor: Point = middleOf(viewport)): void {
    const before = stage.getBoundingClientRect();
    const next = Math.min(MAX_SCALE, Math.max(wanted, Math.min(MIN_SCALE, wholeScale())));
    // The box neither shrinks from under the pointer nor pushes the notebook far down.
    viewport.style.minHeight ||= `${viewport.offsetHeight}px`;
    viewport.style.maxHeight = `${innerHeight * WINDOW_SHARE}px`;
    setScale(next);
    const after = stage.getBoundingClientRect();
    const growth = after.width / before.width;
    viewport.scrollBy(
      after.left + (anchor.clientX - before.left) * growth - anchor.clientX,
      after.top + (anchor.clientY - before.top) * growth - anchor.clientY
    );
  }

  return {
    scale,
    to,
    reset,
    step: direction => to(scale() * STEP ** direction),
    fit() {
      reset();
      setScale(wholeScale());
    },
    resize(width, height) {
      natural = { width, height };
      stage.style.setProperty('--natural', `${width}px`);
      stage.style.setProperty('--ratio', String(width / height));
    }
  };
}

/** The middle of the part that is in the window. */
function middleOf(node: HTMLElement): Point {
  const { left, right, top, bottom } = node.getBoundingClientRect();
  return {
    clientX: (left + right) / 2,
    clientY: (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2
  };
}
