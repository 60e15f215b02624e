import type { Locator } from '@playwright/test';
import { expect, saved } from '../support';
import type { Lab } from '../support';

const figure =
  (kind: string) =>
  (
    source: unknown,
    { options = undefined as object, ...members }: Record<string, unknown> = {}
  ) => ({
    figure: { kind, source, options },
    ...members
  });

export const mermaid = figure('mermaid');
export const wavedrom = figure('wavedrom');
export const flowchart = figure('flowchart');

/** Opens a notebook with these saved outputs, and waits until none is pending. */
export async function open(lab: Lab, payloads: object[], options = {}) {
  await lab.open(
    payloads.map(payload => saved(payload)),
    { kernel: null, ...options }
  );
  await settled(lab, payloads.length);
}

export async function settled(lab: Lab, count: number) {
  const done = lab.page.locator('.jp-HtmlScript:not([data-state="pending"])');
  await expect(done).toHaveCount(count, { timeout: 150_000 });
}

/** Switches the theme, and waits until every diagram has followed. */
export async function switchTheme(lab: Lab, name: 'light' | 'dark') {
  await lab.setTheme(name);
  const behind = lab.page.locator(`.jp-Diagram:not([data-theme="${name}"])`);
  await expect(behind).toHaveCount(0, { timeout: 150_000 });
}

export function svgIn(output: Locator): Locator {
  return output.locator('.jp-Diagram-paper > svg');
}

/** A Mermaid flowchart of `count` nodes in a line. */
export function chain(count: number, direction = 'LR'): string {
  const nodes = Array.from({ length: count }, (_, index) => `n${index}[Step ${index}]`);
  return `flowchart ${direction}\n  ${nodes.join(' --> ')}`;
}
