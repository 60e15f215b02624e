import type { Problem } from './problem';

const LOST: Problem = {
  message: 'Could not load part of the HTML Script extension from the Jupyter server.',
  hint: 'Check that the server is running. If the extension was upgraded, reload the page.',
  transient: true
};

/** `ChunkLoadError` is the bundler's name for an `import()` that did not arrive. */
export function lostChunk(error: unknown): Problem | undefined {
  return error instanceof Error && error.name === 'ChunkLoadError' ? LOST : undefined;
}
