import { expect, saved } from '../../support';
import { startCdn } from '../../support/cdn';
import { MODES } from '../../support/modes';
import { content } from '../look';
import { test } from './code-server';

test('a link in a script or a diagram opens in one tab, and the output stays', async ({ code }) => {
  const kinds = [...MODES, 'diagram'];
  // Of a link to loopback, code-server keeps only the port.
  const sites = await Promise.all(kinds.map(startCdn));
  const urls = sites.map(site => site.url());
  await code.show('links.ipynb', [
    ...MODES.map((isolation, index) =>
      saved({ isolation, html: `<a href="${urls[index]}">Go</a>` })
    ),
    saved({ figure: { kind: 'mermaid', source: `graph LR; A[Go]; click A "${urls.at(-1)}"` } })
  ]);
  const tabs = () => code.page.context().pages().slice(1);
  for (const [index, kind] of kinds.entries()) {
    await test.step(kind, async () => {
      const output = await code.output(index);
      const link = (kind === 'diagram' ? output : content(output, kind)).getByText('Go', {
        exact: true
      });
      await link.click();
      const address = new URL(`proxy/${new URL(urls[index]).port}/`, code.page.url()).href;
      await expect.poll(() => tabs().map(tab => tab.url())).toEqual([address]);
      await tabs()[0].close();
      await expect(link).toBeVisible();
    });
  }
  await Promise.all(sites.map(site => site.stop()));
});
