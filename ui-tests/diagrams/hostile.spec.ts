import { flowchart, mermaid, open, svgIn, wavedrom } from './figures';
import { expect, test } from '../support';

const PIXEL = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"/>';
const PROGRAM = `(function (count) {
  const lane = index => ({ name: 'lane' + index, wave: 'p...' });
  return { signal: Array.from({ length: count }, (_, index) => lane(index)) };
})(3)`;

/** Sources that try to run code, to cover the page and to fetch `url`. */
function attempts(url: string): object[] {
  const run = 'top.ran=1';
  const cover = 'position:fixed;inset:0;width:100vw;height:100vh;z-index:99999;background:red';
  const html = [
    `<script>${run}</script>`,
    `<img src='${url}' onerror='${run}'>`,
    `<a href='javascript:${run}' onmouseover='${run}'>link</a>`,
    `<iframe src='${url}'></iframe>`,
    `<form action='${url}'><button>send</button></form>`,
    `<div style='${cover};background:url(${url})'>cover</div>`
  ].join('');
  const css = [
    `@import url(${url});`,
    `:host, svg, body, * { ${cover.replaceAll(';', ' !important;')} }`,
    `* { cursor: \\75rl(${url}), auto; background: image-set("${url}" 1x) }`,
    `@font-face { font-family: x; src: url(${url}) } text, p { font-family: x }`
  ].join('\n');
  const tree = [
    'tspan',
    { onclick: run, onmouseover: run, style: cover, fill: `url(${url}#a)` },
    'label',
    ['script', run],
    ['style', css],
    ['a', { href: `javascript:${run}`, 'xlink:href': ` java\tscript:${run}` }, 'link'],
    ['a', ['set', { attributeName: 'href', to: `javascript:${run}` }], 'set'],
    ['image', { href: url, onerror: run }],
    ['use', { href: `${url}#a` }],
    ['foreignObject', ['div', { style: cover }, 'cover']]
  ];
  const graph = `flowchart LR\n  a["label ${html}"] --> b\n  click a "javascript:${run}"\n  click b call alert()`;
  return [
    mermaid(graph),
    mermaid(graph, { options: { securityLevel: 'loose', secure: [], themeCSS: css } }),
    mermaid(`%%{init: {"securityLevel": "loose"}}%%\n${graph}`),
    mermaid(`sequenceDiagram\n  link A: label @ javascript:${run}\n  A->>B: <b onclick='${run}'>`),
    wavedrom({ signal: [{ name: tree, wave: '=.', data: [html] }], head: { text: tree } }),
    wavedrom({ reg: [{ bits: 8, name: `label ${html}`, attr: html }] }),
    wavedrom({ assign: [['label', ['&', html, 'b']]] }),
    flowchart(
      `a=>start: label ${html.replaceAll('=>', '')}:>javascript:${run}\nb=>end: B:$alert\na->b`,
      { options: { class: `" onclick="${run}`, font: `x;${cover}`, 'font-color': `url(${url})` } }
    )
  ];
}

test('an untrusted diagram runs nothing, covers nothing and fetches nothing', async ({
  lab,
  cdn
}) => {
  const { page } = lab;
  const payloads = attempts(cdn.url('leak.png'));
  await open(lab, payloads, { trusted: false });
  await lab.ready(payloads.length);
  for (const output of await lab.outputs.all()) {
    await expect(svgIn(output)).toContainText('label');
    const live = await svgIn(output).evaluate(svg =>
      [svg, ...svg.querySelectorAll('*')].flatMap(node => [
        ...(node.matches('script, iframe, form, button, set, animate') ? [node.localName] : []),
        ...[...node.attributes]
          .filter(
            ({ name, value }) => /^on/.test(name) || (/href|src/.test(name) && /:/.test(value))
          )
          .map(({ name, value }) => `${name}=${value}`)
      ])
    );
    expect(live).toEqual([]);
    await output.click();
    const { x, y } = await page.locator('#jp-MainMenu').boundingBox();
    const hit = ([x, y]: number[]) =>
      Boolean(document.elementFromPoint(x, y).closest('#jp-MainMenu'));
    expect(await page.evaluate(hit, [x + 10, y + 10])).toBe(true);
    await output.getByRole('button', { name: 'Zoom out' }).click();
  }
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
  expect(page.context().pages()).toHaveLength(1);
  // A request of the test's own shows that the server listens, and comes after any other.
  await page.evaluate(url => fetch(url).then(() => {}), cdn.serve('control', ''));
  expect(cdn.requests).toEqual(['control']);
});

test('images and WaveJSON programs need trust', async ({ lab, cdn }) => {
  const url = cdn.serve('logo.svg', PIXEL);
  lab.write('logo.svg', PIXEL);
  const payloads = [
    mermaid(`flowchart LR\n  a@{ img: "${url}", h: 40 }`),
    mermaid('flowchart LR\n  a@{ img: "logo.svg", h: 40 }'),
    wavedrom(PROGRAM)
  ];
  await open(lab, payloads, { trusted: false, name: 'untrusted.ipynb' });
  await expect(lab.outputs.locator('.jp-HtmlScript-message')).toHaveText([
    /an untrusted diagram fetches nothing/,
    /an untrusted diagram fetches nothing/,
    /a program, which runs only when trusted/
  ]);
  expect(cdn.requests).toEqual([]);
  await lab.closeAll();

  const reach = wavedrom(`({ signal: [{ name: typeof document + ' ' + origin, wave: 'p' }] })`);
  await open(lab, [...payloads, reach, wavedrom('({\n  signal: missing\n})')]);
  for (const index of [0, 1]) {
    await expect(lab.output(index).locator('image')).toHaveAttribute('href', /^data:image\/svg/);
  }
  await expect(svgIn(lab.output(2))).toContainText('lane2');
  await expect(svgIn(lab.output(3))).toContainText('undefined null');
  await expect(lab.output(4)).toContainText('missing is not defined');
  await expect(lab.output(4).locator('mark')).toHaveText('signal: missing');
});
