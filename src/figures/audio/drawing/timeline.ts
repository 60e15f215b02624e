/** wavesurfer's own timeline has no ticks below a second, and cannot be drawn into a picture. */

import type { TimelineOptions } from '../options';
import { formatTime } from '../time';
import { FONT } from './palette';
import { canvasOf, type Strip } from './strip';

/** Seconds between labels, and how many ticks that is. */
const STEPS = [
  ...[0.001, 0.01, 0.1, 1].flatMap(unit => [
    { seconds: unit, ticks: 5 },
    { seconds: 2 * unit, ticks: 4 },
    { seconds: 5 * unit, ticks: 5 }
  ]),
  ...[1, 60].flatMap(unit => [
    { seconds: 10 * unit, ticks: 5 },
    { seconds: 15 * unit, ticks: 3 },
    { seconds: 30 * unit, ticks: 6 },
    { seconds: 60 * unit, ticks: 6 },
    { seconds: 120 * unit, ticks: 4 },
    { seconds: 300 * unit, ticks: 5 }
  ])
];
/** The least room, in pixels, for a label of our choosing, for one of the author's, and for a tick. */
const ROOM = { label: 64, givenLabel: 32, tick: 3 };

export const TIMELINE_HEIGHT = 20;

/** Seconds between labels and between ticks. The author's intervals hold while they can be read. */
export function intervals(
  pixelsASecond: number,
  { primaryLabelInterval, timeInterval }: TimelineOptions
): { label: number; tick: number } {
  const fits = (seconds = 0, room: number) => (seconds * pixelsASecond >= room ? seconds : 0);
  const step = STEPS.find(({ seconds }) => fits(seconds, ROOM.label)) ?? {
    seconds: Math.ceil(ROOM.label / pixelsASecond / 3600) * 3600,
    ticks: 1
  };
  const given = fits(primaryLabelInterval, ROOM.givenLabel);
  return {
    label: given || step.seconds,
    tick: fits(timeInterval, ROOM.tick) || given || step.seconds / step.ticks
  };
}

export function timelineStrip(duration: number, options: TimelineOptions): Strip {
  const { height = TIMELINE_HEIGHT } = options;
  return {
    name: 'timeline',
    description: `Timeline, 0:00 to ${formatTime(duration)}`,
    height,
    isThemed: true,
    async paint({ left, width, total, ratio }, palette) {
      const context = canvasOf(width, height, ratio);
      const pixelsASecond = total / duration;
      const { label, tick } = intervals(pixelsASecond, options);
      const each = (seconds: number, draw: (x: number, time: number) => void) => {
        const gap = seconds * pixelsASecond;
        // One more on the left, since its label may reach in.
        for (let index = Math.floor(left / gap); index * gap < left + width; index++) {
          draw(Math.round(index * gap) - left, index * seconds);
        }
      };
      const decimals = String(Number(label.toFixed(3))).split('.')[1]?.length ?? 0;
      context.fillStyle = palette.faint;
      context.font = `10px ${FONT}`;
      each(tick, x => context.fillRect(x, 0, 1, 3));
      each(label, (x, time) => {
        const text = formatTime(time, decimals);
        context.fillRect(x, 0, 1, height - 4);
        if (left + x + 4 + context.measureText(text).width <= total) {
          context.fillText(text, x + 4, height - 4);
        }
      });
      return context.canvas;
    }
  };
}
