import type { Locator } from '@playwright/test';
import { saved } from '../support';

export const NO_KERNEL = { kernel: null };
export const UNTRUSTED = { kernel: null, trusted: false };

/** A cell whose saved output is a player. */
export function audio(source: string, options = {}, rest = {}) {
  return saved({ figure: { kind: 'wavesurfer', source, options }, ...rest });
}

export function button(output: Locator, name: string) {
  return output.getByRole('button', { name, exact: true });
}

export function media(output: Locator) {
  return output.locator('audio[src]').evaluate((node: HTMLAudioElement) => {
    const { paused, currentTime, muted, volume, playbackRate } = node;
    return { paused, currentTime, muted, volume, playbackRate };
  });
}

/** One canvas for each channel, while the whole sound is in view. */
export function waves(output: Locator) {
  return output.getByRole('img', { name: /^Waveform/ }).locator('canvas');
}
