import type { MimeBundle } from '../types';

/** Shows a bundle, or replaces the one that it showed. */
export type Send = (bundle: MimeBundle, isUpdate: boolean) => void;

export interface Kernel {
  /** Starts an output in the running cell. */
  open(displayId: string): Send;
  /** A prototype for objects that print nothing as a cell's value. */
  silent: object;
}
