const DENSITY = 2;
/** Pixels. Past these a canvas is blank in some browsers, or takes too much memory. */
const MAX_SIDE = 16_384;
const MAX_AREA = 32_000_000;

/** A picture's pixels to a CSS pixel: two, or as near to that as a canvas allows at this size. */
export function densityFor(width: number, height: number): number {
  return Math.min(
    DENSITY,
    MAX_SIDE / Math.max(width, height),
    Math.sqrt(MAX_AREA / (width * height))
  );
}
