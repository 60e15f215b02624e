/** A hub refuses most requests for a file that lack its XSRF token. */

import fs from 'node:fs';
import { expect, saved } from '../support';
import { expectCases, test } from './cases';
import type { Cases } from './cases';

const read = (file: string) => fs.readFileSync(require.resolve(`../../node_modules/${file}`));
const font = (source: string) => `@font-face { font-family: own; src: url(${source}) }`;

const FILES = {
  'rows.csv': 'n\n7',
  'd3.js': read('d3/dist/d3.min.js'),
  'lib/font.woff2': read('katex/dist/fonts/KaTeX_Main-Regular.woff2'),
  'lib/font.css': font('font.woff2'),
  'lib/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  'lib/text.txt': 'text',
  'lib/sibling.js': 'var word = "sibling"',
  'lib/sibling.mjs': 'export const word = "sibling"',
  'lib/classic.js': `importScripts('sibling.js');
    onmessage = async ({ data }) => postMessage([data, word, await (await fetch('text.txt')).text()])`,
  'lib/module.mjs': `import { word } from './sibling.mjs';
    onmessage = async ({ data }) =>
      postMessage([data, word, await (await fetch(new URL('text.txt', import.meta.url))).text()])`,
  'lib/computed.js': `importScripts(['sibling', 'js'].join('.'));
    const request = new XMLHttpRequest();
    request.open('GET', 'text.txt', false);
    request.send();
    onmessage = ({ data }) => postMessage([data, word, request.responseText])`
};

const showing = (value: string, rest = {}) => ({ ...rest, onReady: `rootEl.append(${value})` });
const worker = (...args: unknown[]) =>
  showing(`await new Promise((done, fail) => {
    const worker = new Worker(...${JSON.stringify(args)});
    Object.assign(worker, { onmessage: ({ data }) => done(data.join()), onerror: fail });
    worker.postMessage('sent');
  })`);
const FONT_STATUS = '(await document.fonts.load("9px own"))[0].status';
const MAP = '<script type=importmap>{"imports": {"own": "./lib/sibling.mjs"}}</script>';

const CASES: Cases = {
  fetch: [showing('await (await fetch("lib/text.txt")).text()'), 'text'],
  'fetch of a missing file': [showing('(await fetch("none.txt")).status'), '404'],
  'd3.csv': [showing('(await d3.csv("rows.csv"))[0].n', { scripts: 'd3.js' }), '7'],
  XMLHttpRequest: [
    showing(`await new Promise(done => {
      const request = new XMLHttpRequest();
      request.onloadend = () => done(request.status + request.responseText);
      request.open('GET', 'lib/text.txt');
      request.send();
    })`),
    '200text'
  ],
  'classic worker': [worker('lib/classic.js'), 'sent,sibling,text'],
  'module worker': [worker('lib/module.mjs', { type: 'module' }), 'sent,sibling,text'],
  'import map': [showing('(await import("own")).word', { html: MAP }), 'sibling'],
  'font of a stylesheet': [showing(FONT_STATUS, { css: 'lib/font.css' }), 'loaded'],
  'font of a page': [
    showing(FONT_STATUS, { html: `<style>${font('lib/font.woff2')}</style>` }),
    'loaded'
  ],
  FontFace: [showing('(await new FontFace("f", "url(lib/font.woff2)").load()).status'), 'loaded'],
  images: [
    showing('[...document.images].map(image => image.naturalWidth).join()', {
      html: '<img src=lib/dot.svg><img src=lib/dot.svg crossorigin><img srcset="lib/dot.svg 1x">'
    }),
    '9,9,9'
  ]
};

/** These cannot wait for the page's answer, and a sandbox has no other way to a file. */
const SYNCHRONOUS: Cases = {
  'synchronous XMLHttpRequest': [
    {
      onReady: `const request = new XMLHttpRequest();
        request.open('GET', 'lib/text.txt', false);
        request.send();
        rootEl.append(request.responseText)`
    },
    'text'
  ],
  'worker that loads synchronously': [worker('lib/computed.js'), 'sent,sibling,text']
};

test('each kind of request finds a file beside the notebook', async ({ lab, hostName }) => {
  Object.entries(FILES).forEach(([name, content]) => lab.write(name, content));
  const control = `${lab.jupyter.url}files/${lab.folder}/rows.csv`;
  const isOpen = await lab.page.evaluate(
    url => fetch(url, { redirect: 'manual' }).then(({ ok }) => ok),
    control
  );
  expect(isOpen).toBe(hostName !== 'hub');
  await expectCases(lab, 'frame', { ...CASES, ...SYNCHRONOUS });
  await expectCases(lab, 'sandbox', CASES);
});

test('a sandbox does not inherit the page’s URL, nor when it is moved', async ({ lab }) => {
  const noPage = /^(https:\/\/notebook\.invalid:1\/|blob:http:\/\/[^/]+\/[\da-f-]{36}) /;
  const onReady = `document.querySelector('base').remove();
    rootEl.append(document.baseURI, ' ', performance.timeOrigin)`;
  await lab.open([saved({ isolation: 'sandbox', onReady })], { kernel: null });
  await expect(lab.frame()).toHaveText(noPage);
  const first = await lab.frame().innerText();
  await lab.output().evaluate(node => node.parentElement.append(node));
  await expect(lab.frame()).not.toHaveText(first);
  await expect(lab.frame()).toHaveText(noPage);
});
