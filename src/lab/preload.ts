import { assetText } from '../browser/assets';
import { holdFrame } from '../figures/diagram/frames';
import { FIGURE_KINDS } from '../format/payload';
import { assetSource } from './assets';

/** Milliseconds in which the output takes over the drawing frame. */
const HANDOVER = 1000;

/**
 * Asks for the code that a payload needs, beside the runtime's. Each later round trip would wait
 * behind Lab's own work, and behind a server that Lab keeps busy as a notebook opens.
 */
export function preload(payload: unknown): void {
  const { figure } = Object(payload) as { figure?: { kind?: unknown; source?: unknown } };
  const kind = FIGURE_KINDS.find(kind => kind === figure?.kind);
  if (kind && kind !== 'wavesurfer') {
    holdFrame(kind, String(figure?.source), assetSource, AbortSignal.timeout(HANDOVER));
  }
  // The output asks again, and reports a failure.
  void Promise.allSettled(
    figure
      ? [import('../figures'), kind === 'mermaid' && import('../figures/mermaid')]
      : [import('../runtime/script'), assetText(assetSource, 'guest.js')]
  );
}
