/** The three isolation modes. Each puts a node in the output and starts a guest for it. */

import type { Isolation } from '../../../format/payload';
import { startFrame } from './frame';
import { startSandbox } from './sandbox';
import { startShadow } from './shadow';
import type { Surface } from './surface';

export const surfaces: Record<Isolation, (surface: Surface) => void> = {
  frame: startFrame,
  sandbox: startSandbox,
  shadow: startShadow
};
