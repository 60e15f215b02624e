/** Opens the same page in a plain tab and in an output, and compares what each makes of it. */

import type { Locator } from '@playwright/test';
import { expect, saved } from '../../support';
import type { Lab } from '../../support';
import type { Cdn } from '../../support/cdn';

export interface Site {
  name: string;
  html: string;
  /** Beside the page. A name stands for one content in all sites of a comparison. */
  files?: Record<string, string | Buffer>;
  /** How many `late` calls the page makes. Their order is a matter of timing. */
  late?: number;
}

/** Gives a page `log`, for what has an order, and `late`. */
export const PROBE = `<script>
  var logged = [], lately = [];
  var log = (...values) => void logged.push(values.join(' ') + ' @' + document.readyState);
  var late = (...values) => void lately.push(values.join(' '));
  document.addEventListener('readystatechange', () => log('state'));
  document.addEventListener('DOMContentLoaded', () => log('DOMContentLoaded'));
  addEventListener('load', () => log('load'));
</script>`;

export function page(body: string, head = '', htmlAttributes = '') {
  return `<!doctype html><html ${htmlAttributes}><head>${PROBE}${head}</head>${body}</html>`;
}

function snapshot(body: Locator) {
  return body.evaluate(() => {
    const addresses = /^(src|srcset|href|style|integrity|poster|http-equiv|on.*)$/;
    const properties = `display position color background-color font-family font-size font-weight
      direction margin-top margin-left padding-left border-top-width visibility`.split(/\s+/);
    const describe = (node: Element) => {
      const style = getComputedStyle(node);
      const attributes = [...node.attributes].filter(({ name }) => !addresses.test(name));
      const { x, y, width } = node.getBoundingClientRect();
      return [
        node.localName,
        ...attributes.map(({ name, value }) => `${name}=${value}`),
        ...properties.map(name => style.getPropertyValue(name)),
        ...[x, y, width].map(Math.round),
        node instanceof HTMLImageElement ? node.naturalWidth : ''
      ].join(' ');
    };
    return {
      text: document.body.innerText,
      title: document.title,
      elements: [document.documentElement, ...document.querySelectorAll(':not(html, base)')].map(
        describe
      ),
      log: window.logged,
      late: [...(window.lately ?? [])].sort(),
      state: document.readyState
    };
  });
}

export async function compare(lab: Lab, cdn: Cdn, sites: Site[], isolation: string) {
  for (const [name, content] of sites.flatMap(site => Object.entries(site.files ?? {}))) {
    lab.write(name, content);
    cdn.serve(name, content);
  }
  await lab.open(
    sites.map(({ html }) => saved({ html, isolation })),
    { kernel: null }
  );
  await lab.ready(sites.length);
  const width = await lab.output().evaluate(node => node.firstChild.clientWidth);
  const tab = await lab.page.context().newPage();
  await tab.setViewportSize({ width, height: 480 });
  for (const [index, { name, html, late = 0 }] of sites.entries()) {
    const headers = { 'content-type': 'text/html; charset=utf-8' };
    await tab.goto(cdn.serve(`page-${index}`, { body: html, headers }));
    await tab.waitForFunction(count => (window.lately?.length ?? 0) >= count, late);
    const isSame = async () =>
      expect(await snapshot(lab.frame(index))).toEqual(await snapshot(tab.locator('body')));
    await expect.soft(isSame, `${name}\n${html}`).toPass({ timeout: 20_000 });
  }
  await tab.close();
}
