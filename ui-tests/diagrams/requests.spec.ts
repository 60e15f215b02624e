import { flowchart, mermaid, settled, svgIn, switchTheme, wavedrom } from './figures';
import { samples } from './samples';
import { expect, markdown, saved, test } from '../support';

type Figure = { figure: { kind: string; source: unknown; options?: object } };

/** CSS that names `url` in each way that CSS has. */
const css = (url: string) =>
  [
    `@import '${url}';`,
    `@font-face { font-family: x; src: url(${url}) } * { font-family: x !important }`,
    `rect, p { fill: url(${url}#a); filter: url(${url}#a); mask: URL( '${url}' ); cursor: \\75rl(${url}), auto }`,
    `path { marker-end: url(${url}#a); clip-path: url(${url}#a) }`,
    `span { --a: url(${url}); background: var(--a), -webkit-image-set('${url}' 1x) }`,
    `div { background: var(--height) } p::before { content: url(${url}) }`
  ].join('\n');

/** Markup that names `url` in each way that HTML and SVG have. */
const html = (url: string) =>
  [
    `<img src='${url}'><img srcset='${url} 1x'><input type='image' src='${url}'>`,
    `<video poster='${url}' src='${url}'></video><audio src='${url}'></audio>`,
    `<link rel='stylesheet' href='${url}'><link rel='prefetch' href='${url}'>`,
    `<object data='${url}'></object><embed src='${url}'><iframe src='${url}'></iframe>`,
    `<table background='${url}'><tr><td style='background:url(${url})'>x</td></tr></table>`,
    `<svg><image href='${url}'/><use href='${url}'/><filter><feImage href='${url}'/></filter></svg>`,
    `<meta http-equiv='refresh' content='0,${url}'><style>@import '${url}'</style>`
  ].join('');

/** The features of each language that take an address. */
function features(url: string): object[] {
  const graph = 'flowchart LR\n  a[A] --> b[B]';
  const paint = `url(${url})`;
  const tree = [
    'tspan',
    { fill: paint, filter: paint, style: `cursor:${paint},auto` },
    'x',
    ['style', css(url)],
    ...['image', 'use', 'feImage', 'textPath', 'tref', 'pattern'].map(tag => [
      tag,
      { href: url, 'xlink:href': url }
    ]),
    [
      'foreignObject',
      { width: 9, height: 9 },
      ['img', { src: url }],
      ['meta', { 'http-equiv': 'refresh', content: `0,${url}` }]
    ]
  ];
  const config = {
    themeCSS: css(url),
    fontFamily: `x;background:${paint}`,
    themeVariables: { mainBkg: paint }
  };
  return [
    mermaid(graph, { options: config }),
    mermaid(graph, { options: { themeCSS: `a { content: "</style>${html(url)}" }` } }),
    mermaid(`---\nconfig: ${JSON.stringify(config)}\n---\n${graph}`),
    mermaid(`%%{init: ${JSON.stringify({ themeCSS: `p { background: ${paint} }` })}}%%\n${graph}`),
    ...['%', 'calc(1px) %', 'var(--x, %)'].map(length =>
      mermaid(graph, {
        options: { themeCSS: 'div { background: var(--height) }' },
        height: length.replace('%', paint)
      })
    ),
    mermaid(`flowchart LR\n  a@{ img: "${url}" }`),
    mermaid(`flowchart LR\n  a@{ img: ${url} }`),
    mermaid(`flowchart LR\n  a@{ "img": "${url}", icon: "${url}" }`),
    mermaid(`flowchart LR\n  a["$$\\includegraphics{${url}}$$"]`),
    mermaid(`stateDiagram-v2\n  a\n  classDef c background:${paint},fill:${paint}\n  class a c`),
    mermaid(`sequenceDiagram\n  participant A\n  properties A: {"icon": "${url}"}\n  A->>B: x`),
    mermaid(`sequenceDiagram\n  participant A\n  properties A: {"icon": "@${url}"}\n  A->>B: x`),
    mermaid(
      `C4Context\n  Person(a, "A", $sprite="${url}")\n  UpdateElementStyle(a, $bgColor="${paint}")`
    ),
    mermaid(`architecture-beta\n  service a "<img src='${url}'>" [A]`),
    mermaid(`zenuml\n  // ![x](${url})\n  A->B: x`),
    wavedrom({ signal: [{ name: tree, wave: 'p' }], head: { text: tree } }),
    flowchart(`a=>start: A\nb=>end: B\na->b\na@>b({"src":"${url}"})`, {
      options: { fill: paint, 'font-color': paint }
    })
  ];
}

const textOf = ({ figure: { source } }: Figure) =>
  typeof source === 'string' ? source : JSON.stringify(source);

test('no untrusted diagram makes a request: as an output, a fence or a file', async ({
  lab,
  cdn
}) => {
  const { page } = lab;
  const url = cdn.url('leak');
  // A relative address would go to the Jupyter server, and a fragment alone to the page's own URL.
  const beside: string[] = [];
  await page.route(`${lab.jupyter.url}lab/tree/**`, route => {
    beside.push(route.request().url());
    return route.fulfill({ body: '' });
  });
  const direct = [...features(url), ...features('./leak')] as Figure[];
  const payloads = [
    ...direct,
    ...features('#a').slice(0, 1),
    mermaid('flowchart LR; a', { options: { themeCSS: 'p { mask: url(#a); filter: url(#b) }' } }),
    ...Object.values(samples(html(url)))
  ];
  const fences = (features(url) as Figure[]).map(payload => {
    const { kind, options = {} } = payload.figure;
    return markdown(
      `\`\`\`{${kind}}\n:config: ${JSON.stringify(options)}\n${textOf(payload)}\n\`\`\``
    );
  });
  await lab.open(
    [
      markdown(fences.map(({ source }) => source).join('\n\n')),
      ...payloads.map(payload => saved(payload))
    ],
    { kernel: null, trusted: false }
  );
  await settled(lab, payloads.length + fences.length);
  // A browser loads some things only for what it paints.
  const drawings = await svgIn(lab.outputs).all();
  expect(drawings.length).toBeGreaterThan(payloads.length * 0.75);
  for (const drawing of drawings) {
    await drawing.evaluate(async svg => {
      svg.scrollIntoView();
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
    });
  }
  await lab.closeAll();

  const files = [direct[2], ...direct.slice(-2), ...(features(url).slice(-2) as Figure[])];
  for (const [index, payload] of files.entries()) {
    const name = `${index}.${payload.figure.kind}`;
    lab.write(name, textOf(payload));
    await lab.command('docmanager:open', { path: `${lab.folder}/${name}` });
    await lab.ready(index + 1);
    await svgIn(lab.output(index)).hover();
  }
  await switchTheme(lab, 'dark');
  await lab.command('htmlscript:save-png');

  // Requests of the test's own show that both records work, and come after any other.
  const controls = [cdn.serve('control', ''), `${lab.jupyter.url}lab/tree/a/leak-control`];
  await page.evaluate(urls => Promise.all(urls.map(url => fetch(url).then(() => {}))), controls);
  expect(cdn.requests).toEqual(['control']);
  expect(beside).toEqual([controls[1]]);
});
