/** The reverse of `unpack`. Only the build runs it. */

import { bytesFrom } from './model';
import { DIGITS, FLOOR } from './unpack';

export function pack(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const bitAt = (at: number, place: number) => (bytes[at]! >> place) & 1;
  const chances: number[] = [];
  bytesFrom(bytes.length, (chance, at, place) => (chances.push(chance), bitAt(at, place)));

  const digits: string[] = [];
  let state = FLOOR;
  const shrinkBelow = (limit: number) => {
    for (; state >= limit; state = Math.floor(state / DIGITS.length)) {
      digits.push(DIGITS[state % DIGITS.length]!);
    }
  };
  // What is coded last is read first.
  for (let index = chances.length - 1; index >= 0; index--) {
    const chance = chances[index]!;
    const [start, width] = bitAt(index >> 3, 7 - (index % 8))
      ? [0, chance]
      : [chance, 4096 - chance];
    shrinkBelow((FLOOR / 4096) * DIGITS.length * width);
    state = Math.floor(state / width) * 4096 + (state % width) + start;
  }
  shrinkBelow(1);
  return `${bytes.length} ${digits.reverse().join('')}`;
}
