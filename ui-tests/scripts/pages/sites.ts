/** A page for each thing that a browser does, and that an output has to do too. */

import { createHash } from 'node:crypto';
import { page } from './compare';
import type { Site } from './compare';

export const svg = (width: number) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="10"><rect id="a" width="9" height="9"/><view id="b" viewBox="0 0 5 5"/></svg>`;
const hash = (text: string) => `sha384-${createHash('sha384').update(text).digest('base64')}`;
/** Logs the size of the picture that an element has as its background. */
const BACKGROUND = `<script>function background(node) {
  const url = /url\\("(.*?)"\\)/.exec(getComputedStyle(node).backgroundImage)[1];
  const image = Object.assign(new Image(), { src: url });
  image.decode().then(() => late(node.id, image.naturalWidth), () => late(node.id, 'broken'));
}</script>`;

export const SITES: Site[] = [
  {
    name: 'the parser’s order',
    html: page(
      `<body onload="log('attribute', picture.naturalWidth)"><script type="module">log('module')</script>
      <script>log(document.querySelectorAll('p').length); Promise.resolve().then(() => log('microtask'))</script>
      <p>one</p><script src="order/defer.js" defer></script><img id="picture" src="order/a.svg">
      <script src="order/plain.js?v=2" onload="log('onload', this.src.split('/').pop())"></script>
      <script nomodule>log('never')</script><script type="text/plain">log('never')</script>
      <noscript><p>no</p></noscript><template><script>log('never')</script></template>
      <script>document.body.append(document.readyState, document.currentScript.previousElementSibling.localName)</script>
      <script>addEventListener('load', () => log(document.scripts[2].text, document.scripts[3].getAttribute('src')))</script>`
    ),
    files: {
      'order/defer.js': 'log("defer", document.currentScript.getAttribute("src"))',
      'order/plain.js': 'log("plain", document.currentScript.src.split("/").slice(-2))',
      'order/a.svg': svg(31)
    }
  },
  {
    name: 'document.write',
    html: page(
      `<p>a<script>document.write('<b>b'); log(document.querySelector('b').localName)</script>c</b>
      <script>document.write('<i>x</i><script src="write/one.js">'); document.writeln('<\\/script><u>after</u>'); log('wrote')</script>
      <script>log('next', window.two)</script>
      <script><!--
        document.write('<script>log("nested")</script>');
      //--></script>`
    ),
    files: {
      'write/one.js': `log('one', document.querySelector('u')); document.write('<script src="write/two.js"><\\/script>1')`,
      'write/two.js': 'var two = 2; document.write("2")'
    }
  },
  {
    name: 'missing files',
    html: page(
      `<script src="gone.js" onerror="log('onerror')" onload="log('never')"></script>
      <script type="module" onerror="late('module')">import './gone.mjs'; log('never')</script>
      <img src="gone.png" alt="gone" onerror="late('img')"><p class="kept">shown</p>
      <script>fetch('gone.csv').then(r => late(r.status, r.ok));
        const request = new XMLHttpRequest(); request.open('GET', 'gone.csv');
        request.onload = () => late('xhr', request.status); request.send();</script>`,
      `<link rel="stylesheet" href="gone.css" onerror="late('link')">
      <link rel="stylesheet" href="https://fonts.example/css?family=Gone">
      <style>@import "gone-too.css"; .kept { color: teal }</style>`
    ),
    late: 5
  },
  {
    name: 'attributes and the cascade',
    html: page(
      `<body class="b" bgcolor="ivory" text="navy"><p>a</p><p class="x">b</p><a href="#x">c</a>
      <script>document.body.append(document.styleSheets[0].ownerNode.className)</script>`,
      `<title>A title</title><style class="x" data-y="1">body{display:flex} body>p{background:gold}
      @layer base { * { margin: 1px } html { font-family: monospace } }</style>
      <style type="text/tailwindcss">@import "tailwindcss"; p { color: red }</style>
      <link rel="stylesheet" href="cascade/red.css" disabled>
      <link rel="alternate stylesheet" title="other" href="cascade/red.css">
      <link rel="stylesheet" href="cascade/red.css" media="print">
      <link rel="stylesheet" href="cascade/red.css" integrity="${hash('other')}">
      <link rel="stylesheet" href="cascade/bold.css" integrity="${hash('p { font-weight: 700 }')}">`,
      'dir="rtl" lang="he" data-bs-theme="dark"'
    ),
    files: { 'cascade/red.css': 'p { color: red }', 'cascade/bold.css': 'p { font-weight: 700 }' }
  },
  {
    name: 'addresses in CSS',
    html: page(
      `<p id="a">a</p><p id="b">b</p><p id="c" style="background: url('css/in/c d.svg')">c</p><p id="d">d</p>
      <img srcset="css/in/a.svg 1x, css/in/twice.svg 2x"><picture><source srcset="css/in/b.svg"><img src="css/in/a.svg"></picture>
      ${BACKGROUND}<script>onload = () => { [a, b, c, d].forEach(background); log(getComputedStyle(a).backgroundImage.endsWith('#b")')) }</script>`,
      `<link rel="stylesheet" href="css/main.css"><style>img { display: block } #d { background: url(css/in/\\61.svg) }</style>`
    ),
    files: {
      'css/main.css': `@layer a, b; @import "in/late.css" layer(b); @import url(in/never.css) supports(no: no);
        @import "main.css"; @layer a { p { color: red } } /* url(no.png) */ #a { background: url(in/a.svg#b) }`,
      'css/in/late.css':
        'p { color: green } #b { background: image-set("b.svg" 1x) } p::after { content: "url(x)" }',
      'css/in/never.css': 'p { color: red !important }',
      'css/in/a.svg': svg(11),
      'css/in/b.svg': svg(22),
      // Chromium prefers a denser candidate that it has loaded for something else.
      'css/in/twice.svg': svg(22),
      'css/in/c d.svg': svg(33)
    },
    late: 4
  },
  {
    name: 'modules and import maps',
    html: page(
      `<script type="module">
        import { count, add } from 'counter'; import * as same from './mod/counter.js';
        import scoped from 'lib/scoped.js'; import outer from 'word'; import { a } from './mod/a.js';
        import rows from './mod/rows.json' with { type: 'json' };
        add(); log(count, same.count, scoped, outer, a(), rows)
        import.meta.mark = 1
        log(import.meta.mark, import.meta.resolve('counter').split('/').slice(-2), import.meta.resolve('./z').endsWith('/z'));
        late((await import('counter')).count, (await import('./mod/counter.js?2')).count);
      </script>
      <script type="module" src="mod/counter.js" onload="log('loaded')"></script>
      <script src="mod/classic.js"></script><button onclick="import('word').then(m => late(m.default))">b</button>
      <script>onload = () => document.querySelector('button').click()</script>`,
      `<script type="importmap">{ "imports": { "counter": "./mod/counter.js", "lib/": "./mod/lib/", "word": "./mod/outer.js" },
        "scopes": { "./mod/lib/": { "word": "./mod/inner.js" } } }</script>`
    ),
    files: {
      'mod/counter.js': 'export let count = 0; export const add = () => count++;',
      'mod/lib/scoped.js': 'export { default } from "word";',
      'mod/outer.js': 'export default "outer"',
      'mod/inner.js': 'export default "inner"',
      'mod/a.js':
        'import { b } from "./b.js"; export function first() { return 1 } export const a = () => b;',
      'mod/b.js': 'import { first } from "./a.js"; export const b = first() + 1;',
      'mod/rows.json': '[1, 2]',
      'mod/classic.js': 'import("./chunk.js").then(m => late(m.default))',
      'mod/chunk.js': 'export default import.meta.url.split("/").slice(-2).join("/")'
    },
    late: 3
  },
  {
    name: 'what code asks for',
    html: page(
      `<div id="box"></div><p id="e">e</p><p id="f">f</p><p id="g">g</p>${BACKGROUND}<script>
        const add = (tag, values) => document.head.appendChild(Object.assign(document.createElement(tag), values));
        add('script', { src: 'ask/first.js', async: false }); add('script', { src: 'ask/second.js', async: false });
        add('script', { type: 'module', src: 'ask/module.js' });
        add('link', { href: 'ask/look.css', rel: 'stylesheet', onload: () => late(getComputedStyle(box).color) });
        const image = new Image(); image.src = 'ask/a.svg';
        log(image.complete, image.getAttribute('src'), image.src.split('/').slice(-2));
        image.decode().then(() => late('decoded', image.width));
        box.innerHTML = '<img src="ask/b.svg" onload="late(this.width)" onerror="late(0)">';
        box.appendChild(document.createElement('span')).attachShadow({ mode: 'open' }).innerHTML = box.innerHTML;
        e.style.backgroundImage = 'url(ask/a.svg)';
        add('style', { textContent: '#f { background: url(ask/b.svg) }' });
        add('style').sheet.insertRule('#g { background: url(ask/b.svg) }');
        fetch(new Request('ask/rows.csv?x=1')).then(async r => late(r.url.split('/').pop(), await r.text()));
        fetch('ask/rows.csv', { method: 'HEAD' }).then(r => late(r.ok));
        const request = new XMLHttpRequest(); request.open('GET', 'ask/rows.csv'); request.responseType = 'arraybuffer';
        request.onload = () => late(request.status, request.response.byteLength); request.send();
        onload = () => { log(window.order, image.complete); [e, f, g].forEach(background) };
      </script>`
    ),
    files: {
      'ask/first.js': `var order = ["first"]; // ${'slow '.repeat(100_000)}`,
      'ask/second.js': 'order.push(document.currentScript.src.split("/").pop())',
      'ask/module.js': 'import word from "./word.js"; late(word)',
      'ask/word.js': 'export default "word"',
      'ask/look.css': 'div { color: rgb(1, 2, 3) }',
      'ask/a.svg': svg(12),
      'ask/b.svg': svg(24),
      'ask/rows.csv': 'a,b'
    },
    late: 11
  },
  {
    name: 'globals of the page’s own',
    html: page(`<p style="position: fixed; top: 300px">low</p><script>
      const URL = 'own/', history = [], scrollY = 'none'; var innerHeight = 5; class Image {} class Request {}
      fetch(URL + 'word.txt').then(async r => late(await r.text())); import('./own/m.js').then(m => late(m.default));
      document.body.innerHTML += '<img src="own/a.svg" onload="late(this.width)">';
    </script>`),
    files: { 'own/word.txt': 'word', 'own/m.js': 'export default 1', 'own/a.svg': svg(9) },
    late: 3
  },
  {
    name: 'workers',
    html: page(
      `<script>for (const [name, type] of [['classic', 'classic'], ['module', 'module']]) {
        const worker = new Worker('work/' + name + '.js', { type });
        worker.onmessage = ({ data }) => late(name, data); worker.postMessage(20);
      }
      new Worker('work/gone.js').onerror = () => late('gone');</script>`
    ),
    files: {
      'work/classic.js': `importScripts('lib.js'); onmessage = async ({ data }) =>
        postMessage([twice(data), await (await fetch('note.txt')).text(), location.pathname.split('/').pop()])`,
      'work/module.js':
        'import { half } from "./half.js"; onmessage = ({ data }) => postMessage(half(data))',
      'work/lib.js': 'var twice = n => 2 * n',
      'work/half.js': 'export const half = n => n / 2',
      'work/note.txt': 'note'
    },
    late: 3
  },
  {
    name: 'markup that is not tidy',
    html: `<!-- first --><!DOCTYPE html><meta http-equiv="Content-Security-Policy" content="img-src *">
      <p title='<img src="x">'>a<b>b<p>c</b><table><tr><td>d</td>e</table><textarea><img src=x></textarea><pre>\n\nf</pre>
      <svg width="40" height="10"><title/><image href="tidy/a.svg" width="9" onload="this.id = 'seen'"/><rect width="3" height="3"/></svg>
      <IMG SRC=tidy/a.svg ALT="a &amp; &quot;b&quot;"><div><template shadowrootmode="open"><i>g</i></template></div>`,
    files: { 'tidy/a.svg': svg(17) }
  },
  {
    name: 'a base, a fragment and the history',
    html: page(
      `<style>:target { color: red }</style><a href="#there" style="display: none">go</a><p id="there">there</p><img src="a.svg">
      <script src="app.js"></script>`,
      '<base href="based/">'
    ),
    files: {
      'based/a.svg': svg(19),
      'based/app.js':
        'fetch("a.svg").then(r => late(r.ok)); onhashchange = () => late(location.hash); location.hash = "#there"'
    },
    late: 2
  }
];
