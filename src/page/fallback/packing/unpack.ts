/** Text is packed as its length in bytes, a space, and the digits of an rANS coder. */

import { bytesFrom } from './model';

/** None needs an escape in HTML, JavaScript or JSON. */
export const DIGITS =
  '!#$%()*+,-./0123456789:;=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~';

/** The coder's state is never below this. */
export const FLOOR = 1 << 20;

export function unpack(packed: string): string {
  let at = packed.indexOf(' ');
  let state = 0;
  const bytes = bytesFrom(parseInt(packed), chance => {
    while (state < FLOOR) {
      if (++at >= packed.length) {
        throw new Error('This output is cut short.');
      }
      state = state * DIGITS.length + DIGITS.indexOf(packed[at]!);
    }
    const slot = state & 4095;
    const bit = Number(slot < chance);
    state = bit ? chance * (state >> 12) + slot : (4096 - chance) * (state >> 12) + slot - chance;
    return bit;
  });
  return new TextDecoder().decode(bytes);
}
