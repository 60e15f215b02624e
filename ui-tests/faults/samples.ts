/** One output of every kind. Each shows its label, and tells which theme it was drawn in. */

import { expect } from '@playwright/test';
import type { Locator } from '@playwright/test';
import { waveColor } from '../audio/probes';
import { wav } from '../audio/wav';
import type { Lab } from '../support';
import { MODES } from '../support/modes';

export interface Sample {
  label: string;
  payload: object;
  /** Fails unless `output` comes to show this sample, once, in `theme`. */
  check(output: Locator, theme: string): Promise<void>;
}

/** Uses all that an output is given to use, and leaves the cleaning up to the extension. */
const ON_READY = `
  const { greet } = modules.greeter;
  const show = name => (rootEl.querySelector('p').textContent = greet(data.label, name));
  show(theme);
  onTheme(show);
  onResize(({ width }) => (rootEl.title = width));
  onUpdate(() => {});
  setInterval(() => data.rows.length, 5000);
  addEventListener('resize', () => data.rows.length, { signal });
  const loop = () => animate(loop);
  loop();`;

const script = (isolation: string) => (label: string) => ({
  payload: {
    isolation,
    scripts: ['utils', { src: 'greeter.mjs', type: 'module', name: 'greeter' }],
    css: 'look.css',
    html: '<p></p>',
    data: { label, rows: Array(500).fill(label) },
    onReady: ON_READY
  },
  async check(output: Locator, theme: string) {
    const body = isolation === 'shadow' ? output : output.locator('iframe').contentFrame();
    await expect(body.locator('p')).toHaveText(`${label} in ${theme}`);
  }
});

const diagram = (kind: string, source: (label: string) => string) => (label: string) => ({
  payload: { figure: { kind, source: source(label) } },
  async check(output: Locator, theme: string) {
    await expect(output.locator('[data-theme]')).toHaveAttribute('data-theme', theme);
    await expect(output.getByRole('figure').getByText(label, { exact: true })).toHaveCount(1);
  }
});

const WAVE_COLORS = { light: [25, 118, 210, 255], dark: [33, 150, 243, 255] };

function audio(label: string) {
  const options = { spectrogram: { height: 40 }, timeline: true, regions: [{ start: 0.1 }] };
  return {
    payload: { figure: { kind: 'wavesurfer', source: 'tone.wav', options }, alt: label },
    async check(output: Locator, theme: string) {
      await expect(output.getByRole('group', { name: label, exact: true })).toBeVisible();
      await expect.poll(() => waveColor(output)).toEqual(WAVE_COLORS[theme]);
    }
  };
}

const MAKERS = [
  diagram('mermaid', label => `graph LR; ${label} --> B`),
  diagram('wavedrom', label => `{ signal: [{ name: '${label}', wave: 'p...' }] }`),
  diagram('flowchart', label => `a=>start: ${label}\nb=>end\na->b`),
  audio,
  ...MODES.map(script)
];

/** `count` samples that all differ, by default one of each kind. Writes the files that they load. */
export function samples(lab: Lab, count = MAKERS.length): Sample[] {
  lab.write('tone.wav', wav());
  lab.write('look.css', 'p { margin: 0 }');
  lab.write('greeter.mjs', 'export const greet = (label, theme) => `${label} in ${theme}`;');
  return Array.from({ length: count }, (_, index) => {
    const label = `Sample${index}`;
    return { label, ...MAKERS[index % MAKERS.length](label) };
  });
}
