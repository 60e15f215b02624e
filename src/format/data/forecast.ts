/**
 * Tells from a sample that a value's text will pass the size limit, long before it is written.
 *
 * A walk goes down through random items, and multiplies what it finds by the number of items that
 * it passed over. On average that is at most the text's length, but one long item among short ones
 * can make it far more. So the walks are not averaged: each is a bet that the text is too long.
 * If it fits, no such bet is favourable, and the chance of ever multiplying the stake by a billion
 * is at most one in a billion (Ville's inequality).
 */

import { contentsOf, type Contents } from './contents';

/** The share that each bettor risks on a walk. Small ones suit uneven data. */
const STAKES = [0.003, 0.03, 0.3, 0.95];
const PROOF = Math.log(STAKES.length * 1e9);
const FEWEST_WALKS = 32;
const MOST_WALKS = 2000;
/** A walk takes all the items of short arrays and objects, up to this many in all. */
const BREADTH = 64;
const DEPTH = 40;

/** Whether the text of `value` is longer than `room`. False when in doubt. */
export function exceeds(value: object, room: number): boolean {
  const walk = walker();
  let bettors = STAKES.map(stake => ({ stake, gain: 0 }));
  let total = 0;
  for (let walks = 1; walks <= MOST_WALKS; walks++) {
    const ratio = walk(value, BREADTH, []) / Math.max(room, 1);
    bettors = bettors.map(({ stake, gain }) => ({
      stake,
      gain: gain + Math.log1p(stake * (ratio - 1))
    }));
    total += ratio;
    if (bettors.some(({ gain }) => gain > PROOF)) {
      return true;
    }
    if (walks >= FEWEST_WALKS && total < walks / 2) {
      break;
    }
  }
  return false;
}

function walker() {
  const known = new Map<unknown, Contents>();
  // Seeded, so that the same data always has the same fate.
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;

  return function walk(value: unknown, breadth: number, above: unknown[]): number {
    const contents = known.get(value) ?? contentsOf(value);
    if (typeof contents === 'number') {
      return contents;
    }
    known.set(value, contents);
    const { count, pick } = contents;
    if (count === 0 || above.includes(value) || above.length > DEPTH) {
      return 2;
    }
    const taken = count <= breadth ? count : 1;
    let size = 0;
    for (let at = 0; at < taken; at++) {
      const found = pick(taken === count ? at : Math.floor(random() * count));
      size += found ? found[0] + walk(found[1], breadth / taken, [...above, value]) : 0;
    }
    return (size / taken) * count;
  };
}
