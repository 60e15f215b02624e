/**
 * Predicts each bit of a text from the bytes before it, by mixing what several contexts have seen.
 * Deflate, which is all that every browser offers, leaves a runtime a third larger.
 * Only arithmetic that is exact in every engine may stand here, so no `Math.exp` and no `Math.log`.
 */

/** Codes one bit, whose chance of being 1 is `chance` in 4096, and returns it. */
export type Coder = (chance: number, byteIndex: number, bitIndex: number) => number;

/**
 * Bit N of a context stands for the byte N + 1 back. The first seven see the bytes, from none to
 * twelve. Then come the word so far, the last two words, and a gap. The rest see all letters as one.
 */
const CONTEXTS = [0, 1, 3, 7, 15, 63, 4095, 0, 0, 2, 7, 31, 127, 16383, 2 ** 28 - 1];

/** The `length` bytes whose bits `coder` gives. */
export function bytesFrom(length: number, coder: Coder): Uint8Array {
  const bytes = new Uint8Array(length);
  const shapes = new Uint8Array(length);
  // A chance for each logit from -8 to 8, and back.
  const chances = new Uint16Array(4096);
  const logits = new Float32Array(4096);
  for (let step = 0, odds = 1 / 2981; step < 4096; step++, odds *= 1.003914) {
    chances[step] = (4096 * odds) / (1 + odds);
    logits.fill(step / 256 - 8, step && chances[step - 1]! + 1, chances[step]! + 2);
  }
  // A row for each context of a half byte: a check, and 15 cells of a chance and a count.
  const cells = new Uint16Array(1 << 24);
  const rows = new Int32Array(16);
  const chosen = new Int32Array(16);
  const weights = new Float32Array(1 << 13).fill(0.09);
  const count = CONTEXTS.length;

  for (let at = 0, last = 0, word = 0, lastWord = 0; at < length; at++) {
    for (let place = 7, byte = 1, half = 1; place >= 0; place--) {
      let sum = 0;
      let known = 0;
      for (let index = 0; index < count; index++) {
        if (place % 4 === 3) {
          let hash = mix(
            index * 256 + byte,
            index === 7 ? word : index === 8 ? word + lastWord : 0
          );
          for (let mask = CONTEXTS[index]!, back = at; mask && back--; mask >>= 1) {
            hash = mix(hash, (mask & 1) * (index > 9 ? shapes : bytes)[back]!);
          }
          const row = (rows[index] = (hash >>> 12) << 4);
          if (cells[row] !== (hash & 4095) + 1) {
            cells.fill(1 << 15, row, row + 16)[row] = (hash & 4095) + 1;
          }
          half = 1;
        }
        known += index < 7 && cells[rows[index]! + half]! & 15 ? 256 : 0;
      }
      // A context has two weights: by how much is known and how surely, and by the last byte.
      const byLast = 4096 + last * 16;
      for (let index = 0; index < count; index++) {
        const cell = cells[rows[index]! + half]!;
        const logit = logits[cell >> 4]!;
        const isSure = Math.abs(logit) > 1 + (cell & 15) / 5;
        chosen[index] = (isSure ? 2048 : 0) + known + index * 16 + (cell & 15);
        sum += (weights[chosen[index]!]! + weights[byLast + index]!) * logit;
      }
      const chance = chances[Math.max(0, Math.min(4095, (sum + 8) * 256)) | 0]!;
      const bit = coder(chance, at, place);
      for (let index = 0; index < count; index++) {
        const cell = cells[rows[index]! + half]!;
        const old = cell >> 4;
        const seen = cell & 15;
        const change = (bit - chance / 4096) * logits[old]! * 0.004;
        weights[chosen[index]!]! += change;
        weights[byLast + index]! += change;
        cells[rows[index]! + half] =
          ((old + (bit * 4095 - old) / (seen + 1.3)) << 4) + Math.min(seen + 1, 9);
      }
      bytes[at] = byte += byte + bit;
      half += half + bit;
    }
    last = bytes[at]!;
    const isLetter = (last | 32) > 96 && (last | 32) < 123;
    shapes[at] = isLetter ? 1 : last;
    lastWord = word && !isLetter ? mix(word, 1) : lastWord;
    word = isLetter ? mix(word, last | 32) : 0;
  }
  return bytes;
}

function mix(hash: number, value: number): number {
  return Math.imul((hash ^ (hash >>> 15)) + value, 0x2c1b3c6d);
}
