export interface Frame {
  viewport(): number;
  apply(height: number): void;
  setScrolling(on: boolean): void;
}

/** Echoes in a row, after which each further step waits for the content to rest. */
const SUSPECT = 3;
const RUNAWAY = 5;
const REST = 150;

/**
 * Returns a function that takes the content's height and makes the frame follow it.
 *
 * Content such as `height: 80vh`, or `100vh` with a margin, echoes each change of the frame with
 * one of its own, for ever. It gives itself away by resting while the frame rests. The frame then
 * goes back to where the chase began, and stays there until the content changes by itself.
 */
export function guardGrowth(frame: Frame): (content: number) => void {
  let applied = -1;
  let seen = frame.viewport();
  let origin = seen;
  let echoes = 0;
  let held: { content: number; timer: ReturnType<typeof setTimeout> } | undefined;
  let pinned: { content?: number } | undefined;

  function apply(height: number): void {
    applied = height;
    frame.apply(height);
  }

  function pin(on: boolean): void {
    pinned = on ? {} : undefined;
    frame.setScrolling(on);
  }

  return content => {
    const viewport = frame.viewport();
    const resized = viewport !== seen;
    seen = viewport;
    if (pinned) {
      if (Math.abs(viewport - applied) > 1 || content === (pinned.content ??= content)) {
        return;
      }
      pin(false);
    } else if (content === (held?.content ?? applied)) {
      echoes = content === viewport ? 0 : echoes;
      return;
    }

    echoes = resized && !held ? echoes + 1 : 0;
    clearTimeout(held?.timer);
    held = undefined;
    if (echoes >= RUNAWAY) {
      pin(true);
      apply(origin);
    } else if (echoes >= SUSPECT) {
      const release = () => {
        held = undefined;
        apply(content);
      };
      held = { content, timer: setTimeout(release, REST) };
    } else {
      origin = echoes === 0 ? Math.max(content, viewport) : origin;
      apply(content);
    }
  };
}
