/** Stands in for browser/vendor-hint.ts, since these front ends serve no vendor folder. */

export function withVendorHint(_: string, hint?: string): string | undefined {
  return hint;
}

export function hintsForNotes(): string[] {
  return [];
}
