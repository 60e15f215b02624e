/** What the benchmark draws. No two outputs are alike, so no cache can help. */

const WORDS = 'Load Parse Check Merge Sort Score Store Report Notify Archive Retry Plan'.split(' ');
const NODES = 10;

const range = length => Array.from({ length }, (_, index) => index);
const name = (seed, node) => `${WORDS[(seed + node) % WORDS.length]}${seed}`;
/** An earlier node for each node but the first, which makes a tree of the seed's own shape. */
const links = seed =>
  range(NODES - 1).map(index => [Math.max(0, index - ((seed + index * index) % 3)), index + 1]);

const KINDS = [
  seed => [
    'flowchart TD',
    ...range(NODES).map(node => `n${node}[${name(seed, node)}]`),
    ...links(seed).map(([from, to]) => `n${from} -->${to % 3 ? '' : `|step ${to}|`} n${to}`)
  ],
  seed => [
    'sequenceDiagram',
    ...range(NODES).map(
      step => `${name(seed, step % 4)}->>${name(seed, (step + 1) % 4)}: message ${seed}.${step}`
    )
  ],
  seed => [
    'classDiagram',
    ...range(NODES).map(node => `${name(seed, node)} : +int field${node}`),
    ...links(seed).map(([from, to]) => `${name(seed, from)} <|-- ${name(seed, to)}`)
  ]
];

/** Mermaid sources: flowcharts, sequence and class diagrams of about ten nodes, in turn. */
export function diagrams(count = 50) {
  return range(count).map(seed => KINDS[seed % KINDS.length](seed).join('\n'));
}

// Text, since a compiler may add calls of its own helpers to a function.
const BAR_CHART = `
  const x = d3.scaleBand(d3.range(data.length), [0, 400]).padding(0.1);
  const y = d3.scaleLinear([0, d3.max(data)], [170, 0]);
  const svg = d3.select(rootEl).append('svg').attr('width', 400).attr('height', 195);
  svg.append('g').attr('transform', 'translate(0,170)').call(d3.axisBottom(x));
  svg.selectAll('rect').data(data).join('rect').attr('fill', 'steelblue')
    .attr('x', (_, index) => x(index)).attr('width', x.bandwidth())
    .attr('y', y).attr('height', value => 170 - y(value));`;

/** Small d3 bar charts with no height, as options that both `ijs.htmlScript` and the format take. */
export function charts(d3Url, count = 50) {
  return range(count).map(seed => ({
    scripts: [d3Url],
    data: range(12).map(bar => 1 + seed + ((seed * 7 + bar * 13) % 40)),
    onReady: BAR_CHART
  }));
}
