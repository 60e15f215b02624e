/** A sample from -1 to 1, at a time in seconds. */
export type Wave = (time: number) => number;

export const silence: Wave = () => 0;

export function tone(hertz: number, level = 0.8): Wave {
  return time => level * Math.sin(2 * Math.PI * hertz * time);
}

/** A 16-bit WAV file. A long one repeats its first ten seconds. */
export function wav({ seconds = 1, rate = 8000, channels = [tone(440)] } = {}): Buffer {
  const block = 2 * channels.length;
  const size = Math.round(seconds * rate) * block;
  const loop = Buffer.alloc(Math.min(size, 10 * rate * block));
  for (let at = 0; at < loop.length; at += 2) {
    const wave = channels[(at / 2) % channels.length];
    loop.writeInt16LE(Math.round(32767 * wave(Math.floor(at / block) / rate)), at);
  }
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  header.writeUInt32LE(36 + size, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(channels.length, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * block, 28);
  header.writeUInt16LE(block, 32);
  header.writeUInt16LE(16, 34);
  header.writeUInt32LE(size, 40);
  return Buffer.concat([header, size > 0 ? Buffer.alloc(size, loop) : loop]);
}

export function dataUrl(file: Buffer): string {
  return `data:audio/wav;base64,${file.toString('base64')}`;
}
