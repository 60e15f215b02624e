/** What a file says of its sound. */
export interface Header {
  /** As users know it, such as `FLAC` or `ALAC in MP4`. */
  encoding: string;
  /** The type to give the browser. Absent where none can play the file, and none is to get it. */
  type?: string;
  /** Samples a second. Browsers resample while they decode, and never tell it. */
  rate?: number;
  /** Where the audio starts, after tags and junk. */
  start?: number;
  /** Present where the samples are not compressed. */
  pcm?: Pcm;
}

export interface Pcm {
  kind: 'signed' | 'unsigned' | 'float' | 'µ-law' | 'A-law';
  /** Bytes a sample. */
  width: number;
  isLittleEndian: boolean;
  channels: number;
  frames: number;
  rate: number;
  /** Where the first frame is. */
  offset: number;
  /** Bytes from one frame to the next. */
  stride: number;
  /** Whether every browser plays the file as it is. */
  isOrdinary: boolean;
}

/** The file is a video without a sound track. */
export class NoSoundTrack extends Error {}

/** Throws a `RangeError` past the end, as every read of `view` does. */
export function textAt(view: DataView, at: number, length: number): string {
  return Array.from({ length }, (_, index) => String.fromCharCode(view.getUint8(at + index))).join(
    ''
  );
}

/** A codec's code, fit for a message. */
export function quoted(code: string): string {
  return `"${code.replace(/[^ -~]/g, '?').trim()}"`;
}

/** Reads `count` bits at a time, from the byte at `at`. */
export function bitsAt(view: DataView, at: number): (count: number) => number {
  let position = 0;
  return count => {
    let value = 0;
    for (const end = position + count; position < end; position++) {
      value = 2 * value + ((view.getUint8(at + (position >> 3)) >> (7 - (position & 7))) & 1);
    }
    return value;
  };
}
