import { findDeno } from './deno';
import { findIJavascript } from './ijavascript';
import type { Kernel } from './kernel';
import { findTslab } from './tslab';

export function findKernel(): Kernel {
  const kernel = findDeno() ?? findTslab() ?? findIJavascript();
  if (!kernel) {
    throw new Error(
      'jupyterlab-htmlscript can display only in a Jupyter kernel that it knows: IJavascript, ' +
        'tslab or Deno. Elsewhere, call bundle(options) and send the MIME bundle yourself.'
    );
  }
  return kernel;
}
