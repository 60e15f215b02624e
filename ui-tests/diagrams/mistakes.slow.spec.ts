import type { Page } from '@playwright/test';
import fc from 'fast-check';
import { mermaid, open } from './figures';
import { MISTAKES } from './mistakes';
import { mermaidSamples } from './samples';
import { expect, test } from '../support';

/** How the names of tokens look, and the words that parsers put around them. */
const JARGON = /\b[A-Z][A-Z_\d]{2,}\b|\b\w+_\w+\b|\btokens?\b|\bexpect\w*|\blex\w+|\bundefined\b/g;
const PLAIN = /^(YAML|JSON|USER|ORDER)$/;

function noticesIn(page: Page) {
  return page.locator('.jp-HtmlScript').evaluateAll(outputs =>
    outputs.map(output => ({
      message: output.querySelector('.jp-HtmlScript-message')?.textContent,
      hint: output.querySelector('.jp-HtmlScript-hint')?.textContent,
      line: Number(output.querySelector('mark')?.dataset.line)
    }))
  );
}

function jargonIn(message: string, source: string): string[] {
  return (message.match(JARGON) ?? []).filter(word => !PLAIN.test(word) && !source.includes(word));
}

test('a common mistake in Mermaid gets its fix, and the fix draws', async ({ lab }) => {
  await open(
    lab,
    MISTAKES.map(([source]) => mermaid(source))
  );
  const notices = await noticesIn(lab.page);
  expect(notices.map(({ hint }) => hint)).toEqual(MISTAKES.map(([, hint]) => hint));
  const mended = MISTAKES.flatMap(([source, hint], index) => {
    const { message, line } = notices[index];
    expect.soft(jargonIn(message, source), message).toEqual([]);
    const lines = source.split('\n');
    lines[line - 1] = hint.replace('Write: ', '  ');
    return hint.startsWith('Write: ') ? lines.join('\n') : [];
  });
  await lab.closeAll();
  await open(
    lab,
    mended.map(source => mermaid(source)),
    { name: 'mended.ipynb' }
  );
  const left = (await noticesIn(lab.page)).flatMap(({ hint, message }) => hint ?? message ?? []);
  // One source has several mistakes, and this is its next.
  expect(left).toEqual(['Write: B["b (2)"] --> C']);
});

test('no error of any type of Mermaid diagram names a token', async ({ lab }) => {
  const damage = fc.tuple(fc.nat(), fc.constantFrom(...'()[]{}":;|,@\n', ' end ', '->'), fc.nat(3));
  const sources = Object.values(mermaidSamples('Text')).flatMap((source, seed) =>
    fc.sample(damage, { seed, numRuns: 5, unbiased: true }).map(([place, text, cut]) => {
      const start = source.indexOf('\n') + 1;
      const at = start + (place % (source.length - start));
      return source.slice(0, at) + text + source.slice(at + cut);
    })
  );
  await open(
    lab,
    sources.map(source => mermaid(source))
  );
  const notices = await noticesIn(lab.page);
  for (const [index, { message = '' }] of notices.entries()) {
    expect.soft(jargonIn(message, sources[index]), message).toEqual([]);
  }
  expect(notices.filter(({ message }) => message).length).toBeGreaterThan(sources.length / 3);
});
