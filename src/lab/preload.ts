import type { IRenderMime } from '@jupyterlab/rendermime';
import { assetText } from '../browser/assets';
import { nearestVendor } from '../browser/nearest-vendor';
import { holdFrame } from '../figures/diagram/frames';
import { FIGURE_KINDS } from '../format/payload';
import { assetSource } from './assets';
import { byListing, documentPath, foldersOf } from './folder';
import { shared } from './shared';

type Unchecked = Record<string, unknown> & { figure?: Record<string, unknown> };

/** Milliseconds in which the output takes over the drawing frame. */
const HANDOVER = 1000;

/**
 * Asks for the code and the vendor folder that a payload needs, beside the runtime. Each later round
 * trip would wait behind Lab's own work, and behind a server that Lab keeps busy as a notebook opens.
 */
export function preload(payload: unknown, resolver: IRenderMime.IResolver | null): void {
  const { figure, scripts, css, html } = Object(payload) as Unchecked;
  const kind = FIGURE_KINDS.find(kind => kind === figure?.kind);
  if (kind && kind !== 'wavesurfer') {
    holdFrame(kind, String(figure?.source), assetSource, AbortSignal.timeout(HANDOVER));
  }
  const [path, contents] = [documentPath(resolver), shared.app?.serviceManager.contents];
  if (path && contents && /:\/\/|npm:/.test(JSON.stringify([scripts, css, html]))) {
    void nearestVendor(foldersOf(path), byListing(contents), false);
  }
  // The output asks again, and reports a failure.
  void Promise.allSettled(
    figure
      ? [import('../figures'), kind === 'mermaid' && import('../figures/mermaid')]
      : [import('../runtime/script'), assetText(assetSource, 'guest.js')]
  );
}
