export interface Frame {
  viewport(): number;
  apply(height: number): void;
  setScrolling(on: boolean): void;
}

/** Steps of growth in a row, after which each further step waits for the content to rest. */
const SUSPECT = 3;
const RUNAWAY = 5;
const REST = 150;

/**
 * Returns a function that takes the content's height and makes the frame follow it.
 *
 * Content such as `height: 100vh; margin: 8px` outgrows the frame each time that the frame grows.
 * It gives itself away by resting while the frame rests, and is then left to scroll.
 */
export function guardGrowth(frame: Frame): (content: number) => void {
  let applied = -1;
  let seen = 0;
  let origin = 0;
  let steps = 0;
  let scrolling = false;
  let held: { content: number; timer: ReturnType<typeof setTimeout> } | undefined;

  const apply = (height: number) => {
    applied = height;
    frame.apply(height);
  };

  return content => {
    const viewport = frame.viewport();
    const echoes = viewport !== seen && content > applied;
    seen = viewport;
    if (scrolling) {
      if (content > Math.min(viewport, applied)) {
        return;
      }
      scrolling = false;
      frame.setScrolling(false);
    }
    if (content === (held?.content ?? applied)) {
      // The frame has caught up, and the content stayed.
      steps = content === viewport ? 0 : steps;
      return;
    }
    steps = echoes && !held ? steps + 1 : 0;
    clearTimeout(held?.timer);
    held = undefined;

    if (steps >= RUNAWAY) {
      scrolling = true;
      frame.setScrolling(true);
      apply(origin);
    } else if (steps >= SUSPECT) {
      const release = () => {
        held = undefined;
        apply(content);
      };
      held = { content, timer: setTimeout(release, REST) };
    } else {
      origin = steps === 0 ? content : origin;
      apply(content);
    }
  };
}
