export interface Frame {
  /** The height that its window starts with. */
  base: number;
  viewport(): number;
  /** What is just as tall as the window. */
  fillers(): unknown[];
  apply(height: number, scrolling: boolean): void;
}

/** Echoes in a row, after which each further step waits for the content to rest. */
const SUSPECT = 2;
const RUNAWAY = 4;
const REST = 150;

/**
 * Returns a function that takes the content's height and makes the frame follow it.
 *
 * Content such as `100vh` with a margin echoes each growth of the frame with one of its own, for
 * ever. It gives itself away by an element that is as tall as two windows in turn, or else by
 * resting while the frame rests. The frame then goes back, and the content scrolls as in a tab.
 */
export function guardGrowth(frame: Frame): (content: number) => void {
  let applied = -1;
  let seen = frame.base;
  let echoes = 0;
  /** The window and the content before the chase, and whether that content went by its window. */
  let origin = { viewport: seen, content: seen, follows: false };
  let filled: { viewport: number; fillers: unknown[] } | undefined;
  let held: { content: number; timer: ReturnType<typeof setTimeout> } | undefined;
  let pinned: { content?: number; filler?: unknown } | undefined;

  function apply(height: number): void {
    applied = height;
    frame.apply(height, pinned !== undefined);
  }

  function pin(height: number, filler?: unknown): void {
    [pinned, filled] = [{ filler }, undefined];
    apply(height);
  }

  function staysPinned(content: number, viewport: number): boolean {
    const isTaller = content > viewport && frame.fillers().includes(pinned!.filler);
    // A bar for width takes a little of the window.
    const isMoving = viewport > applied + 1 || viewport < applied - 20;
    return isMoving || isTaller || content === (pinned!.content ??= content);
  }

  return content => {
    const viewport = frame.viewport();
    const resized = viewport !== seen;
    seen = viewport;
    if (pinned) {
      if (staysPinned(content, viewport)) {
        return;
      }
      pinned = undefined;
    } else if (content === (held?.content ?? applied)) {
      echoes = content <= viewport ? 0 : echoes;
      return;
    }

    echoes = resized && !held ? echoes + 1 : 0;
    clearTimeout(held?.timer);
    held = undefined;
    if (echoes === 0) {
      origin = { viewport, content, follows: false };
    } else if (echoes === 1) {
      origin.follows = 2 * (content - origin.content) >= viewport - origin.viewport;
    }
    const last = filled;
    const fillers = content > viewport ? frame.fillers() : [];
    const filler = viewport !== last?.viewport && fillers.find(one => last?.fillers.includes(one));
    filled = content > viewport ? { viewport, fillers } : filled;

    if (filler) {
      pin(Math.max(last!.viewport, frame.base), filler);
    } else if (echoes >= RUNAWAY && content > viewport) {
      pin(Math.max(origin.follows ? origin.viewport : origin.content, frame.base));
    } else if (echoes >= SUSPECT && content > viewport) {
      const release = () => {
        held = undefined;
        apply(content);
      };
      held = { content, timer: setTimeout(release, REST) };
    } else {
      apply(content);
    }
  };
}
