import { lostChunk } from './lost-chunk';

/** What went wrong in an output, as plain data that can leave a frame. */
export interface Problem {
  message: string;
  /** What to do about it. */
  hint?: string;
  excerpt?: Excerpt;
  /** The cause lies outside the notebook, so another try may work. */
  transient?: boolean;
  /** What a server answered, if that is the cause. */
  status?: number;
}

/** A place in the user's own text. */
export interface Excerpt {
  /** Such as `onReady`, or a file's name. */
  label: string;
  source: string;
  /** Counted from 1. */
  line: number;
}

/** An error that is ready to be shown in the output. */
export class OutputError extends Error {
  override name = 'OutputError';
  readonly problem: Problem;

  constructor(message: string, details: Omit<Problem, 'message'> = {}) {
    super(message);
    this.problem = { message, ...details };
  }
}

export function problemOf(error: unknown): Problem {
  // By name, since one from the page is of another realm than a frame's.
  if ((error as Error | undefined)?.name === 'OutputError') {
    return (error as OutputError).problem;
  }
  return lostChunk(error) ?? { message: error instanceof Error ? error.message : String(error) };
}
