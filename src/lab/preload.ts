import { assetBlob } from '../browser/assets';
import { FIGURE_KINDS } from '../format/payload';
import { assetSource } from './assets';

/**
 * Asks for the code that a payload needs, beside the runtime's. Each later round trip would wait
 * behind Lab's own work, and behind a server that Lab keeps busy as a notebook opens.
 */
export function preload(payload: unknown): void {
  const { figure } = Object(payload) as { figure?: { kind?: unknown } };
  const library = FIGURE_KINDS.find(kind => kind === figure?.kind && kind !== 'wavesurfer');
  const assets = library ? [`draw-${library}.js`, `${library}.js`] : figure ? [] : ['guest.js'];
  // The output asks again, and reports a failure.
  void Promise.allSettled([
    figure ? import('../figures') : import('../runtime/script'),
    ...assets.map(name => assetBlob(assetSource, name))
  ]);
}
