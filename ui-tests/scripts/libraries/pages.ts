/** Libraries, each used as a first lesson would. Each page draws in `INK` only if it works. */

export const INK = [230, 0, 126];
export const NPM = 'https://cdn.jsdelivr.net/npm/';

export interface Example {
  /** Python, whose value is the page. */
  source: string;
  /** The least number of pixels in `INK`. */
  ink: number;
  /** The output's least and greatest height, without its notes. */
  height: [number, number];
  /** Text that it shows. */
  text?: string;
  /** It names files that are not there. */
  incomplete?: boolean;
}

const WINDOW: [number, number] = [480, 480];
const script = (path: string, more = '') => `<script src="${NPM}${path}" ${more}></script>`;
const style = (path: string) => `<link rel="stylesheet" href="${NPM}${path}">`;
const map = (imports: object) => `<script type="importmap">${JSON.stringify({ imports })}</script>`;
const page = (head: string, body: string) =>
  JSON.stringify(`<!DOCTYPE html><html><head>${head}</head><body>${body}</body></html>`);
const BOX = 'background: #e6007e; width: 200px; height: 50px';

export const EXAMPLES: Record<string, Example> = {
  p5: {
    source: page(
      script('p5/lib/p5.min.js') + '<style>body { margin: 0 } canvas { display: block }</style>',
      `<main></main><script>function setup() { createCanvas(windowWidth, windowHeight) }
      function draw() { background(220); fill('#e6007e'); circle(width / 2, height / 2, height / 2); noLoop() }</script>`
    ),
    ink: 40_000,
    height: WINDOW
  },
  three: {
    source: page(
      map({
        three: `${NPM}three/build/three.module.js`,
        'three/addons/': `${NPM}three/examples/jsm/`
      }) + '<style>body { margin: 0 }</style>',
      `<script type="module">
        import * as THREE from 'three';
        import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
        const scene = new THREE.Scene(), view = new THREE.WebGLRenderer();
        const camera = new THREE.PerspectiveCamera(60, innerWidth / innerHeight);
        camera.position.set(1, 1, 2);
        view.setSize(innerWidth, innerHeight);
        document.body.append(view.domElement);
        scene.add(new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshBasicMaterial({ color: 0xe6007e })));
        new OrbitControls(camera, view.domElement).addEventListener('change', () => view.render(scene, camera));
        view.render(scene, camera);
      </script>`
    ),
    ink: 30_000,
    height: WINDOW
  },
  'plotly.js': {
    source: page(
      script('plotly.js-dist-min/plotly.min.js'),
      `<div id="plot"></div><script>Plotly.newPlot('plot', [{ type: 'bar', y: [1, 3], marker: { color: '#e6007e' } }])</script>`
    ),
    ink: 100_000,
    height: [450, 480]
  },
  Leaflet: {
    source: page(
      style('leaflet/dist/leaflet.css') + script('leaflet/dist/leaflet.js'),
      `<div id="map" style="position: absolute; inset: 0"></div><script>
        const map = L.map('map').setView([0, 0], 3), marker = L.marker([0, 0]).addTo(map);
        marker.getElement().onload = () =>
          L.circleMarker([0, 20], { radius: 50, color: '#e6007e', fillOpacity: 1 }).addTo(map);
      </script>`
    ),
    ink: 7000,
    height: WINDOW
  },
  'Vega-Lite': {
    source: page(
      script('vega@6') + script('vega-lite@6') + script('vega-embed@7'),
      `<div id="chart" style="width: 100%"></div><script>vegaEmbed('#chart', {
        width: 'container', data: { url: 'rows.csv' }, mark: { type: 'bar', color: '#e6007e' },
        encoding: { x: { field: 'name' }, y: { field: 'n', type: 'quantitative' } } })</script>`
    ),
    ink: 100_000,
    height: [300, 400]
  },
  'Observable Plot': {
    source: page(
      script('d3@7') + script('@observablehq/plot@0.6'),
      `<script type="module">const rows = await d3.csv('rows.csv', d3.autoType);
        document.body.append(Plot.barY(rows, { x: 'name', y: 'n', fill: '#e6007e' }).plot())</script>`
    ),
    ink: 80_000,
    height: [400, 430]
  },
  ECharts: {
    source: page(
      script('echarts/dist/echarts.min.js') +
        '<style>html, body, div { height: 100%; margin: 0 }</style>',
      `<div id="main"></div><script>echarts.init(main).setOption({ xAxis: { data: ['a', 'b'] }, yAxis: {},
        series: [{ type: 'bar', data: [1, 3], color: '#e6007e' }] })</script>`
    ),
    ink: 80_000,
    height: WINDOW
  },
  'Chart.js': {
    source: page(
      '',
      `<div><canvas></canvas></div>${script('chart.js')}<script>new Chart(document.querySelector('canvas'), { type: 'bar',
        data: { labels: ['a', 'b'], datasets: [{ data: [1, 3], backgroundColor: '#e6007e' }] } })</script>`
    ),
    ink: 150_000,
    height: [500, 600]
  },
  Cytoscape: {
    source: page(
      script('cytoscape/dist/cytoscape.min.js') +
        '<style>#cy { position: absolute; left: 0; top: 0; width: 100%; height: 100% }</style>',
      `<div id="cy"></div><script>cytoscape({ container: cy, layout: { name: 'grid', rows: 1 },
        elements: [{ data: { id: 'a' } }, { data: { id: 'b' } }, { data: { source: 'a', target: 'b' } }],
        style: [{ selector: 'node', style: { 'background-color': '#e6007e' } }] })</script>`
    ),
    ink: 3000,
    height: WINDOW
  },
  KaTeX: {
    source: page(
      style('katex/dist/katex.min.css') +
        script('katex/dist/katex.min.js', 'defer') +
        script(
          'katex/dist/contrib/auto-render.min.js',
          'defer onload="renderMathInElement(document.body)"'
        ),
      String.raw`$$\colorbox{#e6007e}{$\sum_i x_i^2$}$$<p id="font"></p>
      <script>document.fonts.onloadingdone = ({ fontfaces }) => font.append(fontfaces.length ? 'loaded' : '')</script>`
    ),
    ink: 800,
    height: [50, 130],
    text: 'loaded'
  },
  '3Dmol': {
    source: page(
      script('3dmol/build/3Dmol-min.js'),
      `<div class="viewer_3Dmoljs" style="height: 300px; width: 400px; position: relative" data-href="water.xyz"
        data-type="xyz" data-style="sphere" data-callback="drawn"></div>
      <script>function drawn(viewer) {
        if (viewer.selectedAtoms({}).length === 3) viewer.setBackgroundColor('#e6007e');
      }</script>`
    ),
    ink: 60_000,
    height: [300, 330]
  },
  'reveal.js': {
    source: page(
      style('reveal.js/dist/reveal.css') + style('reveal.js/dist/theme/white.css'),
      `<div class="reveal"><div class="slides"><section data-background-color="#e6007e">First</section><section>Second</section></div></div>
      ${script('reveal.js/dist/reveal.js')}<script>Reveal.initialize({ hash: true })</script>`
    ),
    ink: 450_000,
    height: WINDOW,
    text: 'First'
  },
  Bootstrap: {
    source: page(
      style('bootstrap/dist/css/bootstrap.min.css'),
      `<button class="btn btn-primary">Open</button><div class="modal"><div class="modal-dialog modal-dialog-centered">
        <div class="modal-content p-5" style="--bs-modal-bg: #e6007e">A dialog</div></div></div>
      ${script('bootstrap/dist/js/bootstrap.bundle.min.js')}<script>new bootstrap.Modal('.modal').show()</script>`
    ),
    ink: 40_000,
    height: WINDOW
  },
  Tailwind: {
    source: page(
      script('@tailwindcss/browser@4') +
        '<style type="text/tailwindcss">@theme { --color-ink: #e6007e }</style>',
      '<h1 class="bg-ink h-20 w-1/2">Styled</h1>'
    ),
    ink: 35_000,
    height: [80, 80]
  },
  React: {
    source: page(
      script('react@18/umd/react.production.min.js', 'crossorigin') +
        script('react-dom@18/umd/react-dom.production.min.js', 'crossorigin'),
      `<div id="root"></div><script>ReactDOM.createRoot(root).render(
        React.createElement('div', { style: { background: '#e6007e', height: 50 } }, 'Rendered'))</script>`
    ),
    ink: 40_000,
    height: [66, 66]
  },
  Vue: {
    source: page(
      map({ vue: `${NPM}vue/dist/vue.esm-browser.prod.js` }),
      `<div id="app"><div :style="look">{{ word }}</div></div><script type="module">import { createApp } from 'vue';
        createApp({ data: () => ({ word: 'Mounted', look: '${BOX}' }) }).mount('#app')</script>`
    ),
    ink: 9000,
    height: [66, 66],
    text: 'Mounted'
  },
  Lit: {
    source: page(
      map({
        lit: `${NPM}lit/index.js`,
        'lit-html': `${NPM}lit-html/lit-html.js`,
        'lit-html/': `${NPM}lit-html/`,
        'lit-element/': `${NPM}lit-element/`,
        '@lit/reactive-element': `${NPM}@lit/reactive-element/reactive-element.js`
      }),
      `<ink-box></ink-box><script type="module">import { LitElement, css, html } from 'lit';
        customElements.define('ink-box', class extends LitElement {
          static styles = css\`img { display: block }\`;
          render() { return html\`<img src="ink.svg">\` }
        })</script>`
    ),
    ink: 9000,
    height: [66, 66]
  },
  'sql.js': {
    source: page(
      script('sql.js/dist/sql-wasm.js'),
      `<script>initSqlJs({ locateFile: name => '${NPM}sql.js/dist/' + name }).then(({ Database }) => {
        const [[answer]] = new Database().exec('select 6 * 7')[0].values;
        document.body.insertAdjacentHTML('beforeend', '<div style="${BOX}">' + answer + '</div>');
      })</script>`
    ),
    ink: 9000,
    height: [66, 66],
    text: '42'
  },
  plotly: {
    source: `__import__("plotly.express").express.bar(y=[1, 3], color_discrete_sequence=["#e6007e"]).to_html()`,
    ink: 100_000,
    height: [450, 480]
  },
  folium: {
    source: `(lambda folium: folium.CircleMarker([0, 0], 60, color="#e6007e", fill=True, fill_opacity=1)
      .add_to(folium.Map([0, 0], tiles=None)).get_root().render())(__import__("folium"))`,
    ink: 10_000,
    height: WINDOW,
    incomplete: true
  },
  pyvis: {
    source: `(lambda net: [net.add_node(1, color="#e6007e", size=60), net.generate_html()][1])(
      __import__("pyvis.network").network.Network(cdn_resources="in_line"))`,
    ink: 3000,
    height: [600, 680],
    incomplete: true
  },
  Bokeh: {
    source: `(lambda bokeh, plot: [plot.vbar([1, 2], top=[1, 3], width=0.8, color="#e6007e"),
      bokeh.embed.file_html(plot, bokeh.resources.INLINE)][1])(
      __import__("bokeh.plotting"), __import__("bokeh.plotting").plotting.figure(height=300))`,
    ink: 40_000,
    height: WINDOW
  },
  Altair: {
    source: `__import__("altair").Chart("rows.csv").mark_bar(color="#e6007e").encode(x="name:N", y="n:Q").to_html()`,
    ink: 5000,
    height: [300, 400]
  }
};

export const FILES = {
  'rows.csv': 'name,n\na,1\nb,3\n',
  'water.xyz': '3\nwater\nO 0 0 0\nH 0.76 0.59 0\nH -0.76 0.59 0\n',
  'ink.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="50"><rect width="200" height="50" fill="#e6007e"/></svg>'
};
