/** What a sandbox can learn and read, when it tries every way that it has. */

import type { Locator } from '@playwright/test';
import { expect, saved, test } from '../support';
import type { Lab } from '../support';

const ABOVE = 'the-text-above';
const USES = 'file classic module json stylesheet worker srcset css handler'.split(' ');

const FILES = {
  'a.css': '@import "b.css"; p { background: url(dot.svg), url(none.png), url(/none.png) }',
  'b.css': '@font-face { font-family: f; src: url(none.woff) } p { letter-spacing: 3px }',
  'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  'a.js': 'var seen = [document.currentScript.src, new Error().stack]',
  'a.mjs': 'seen.push(import.meta.url, import.meta.resolve("./x"), new Error().stack)',
  'worker.js': `fetch('dot.svg').then(({ url, headers }) =>
    postMessage([location.href, url, ...headers, new Error().stack, performance.getEntries().map(e => e.name)]))`
};

/** Names files in every member, and from code in every way. It keeps all that it is told. */
const payload = (mirrored: string) => ({
  isolation: 'sandbox',
  css: ['a.css', { code: '@import "a.css" layer(x); @import "none.css" supports(color: red);' }],
  scripts: ['a.js', 'a.mjs', mirrored],
  html: `<link rel=stylesheet href=a.css><script src=none.js></script><p style="mask: url(dot.svg)">
    <img src=dot.svg srcset="dot.svg 1x"><img src=/none.png><object data=dot.svg></object>`,
  onReady: `
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (...args) {
      window.port ??= this;
      return postMessage.apply(this, args);
    };
    const ways = [
      resolve,
      name => fetch(name).then(({ url, headers }) => [url, ...headers]),
      name => import(name),
      name => new Promise(done => {
        const request = new XMLHttpRequest();
        request.onloadend = () => done([request.responseURL, request.getAllResponseHeaders()]);
        request.open('GET', name);
        request.send();
      })
    ];
    const names = ['./a.mjs', './none', '/', '${mirrored}', '${mirrored}.none'];
    const tries = ways.flatMap(way => names.map(async name => way(name)));
    seen.push(await Promise.all(tries.map(one => one.catch(error => error.stack))));
    const worker = new Worker('worker.js');
    seen.push(await new Promise(done => (worker.onmessage = ({ data }) => done(data))));`
});

/** Keeps every message that the page sends over a port. Returns a way to read them, blobs too. */
async function recordPorts({ page }: Lab) {
  const record = await page.evaluateHandle(() => {
    const { prototype } = MessagePort;
    const { postMessage } = prototype;
    const sent: unknown[] = [];
    prototype.postMessage = function (...args) {
      sent.push(args[0]);
      return postMessage.apply(this, args);
    };
    return { sent, stop: () => void (prototype.postMessage = postMessage) };
  });
  return () =>
    record.evaluate(async ({ sent, stop }) => {
      stop();
      const values = new Set(sent);
      const texts = [];
      for (const value of values) {
        if (value instanceof Blob) {
          texts.push(value.text());
        } else if (value && typeof value === 'object') {
          Object.entries(value).forEach(entry => entry.forEach(part => values.add(part)));
        } else {
          texts.push(`${value}`);
        }
      }
      return (await Promise.all(texts)).join('\n');
    });
}

/** Calls the page's methods directly, as code that has taken the guest's port can. */
function forge(body: Locator, calls: [string, ...unknown[]][]) {
  return body.evaluate((_, calls) => {
    const port: MessagePort = Reflect.get(window, 'port');
    const answers = calls.map(
      ([call, ...args], index) =>
        new Promise(done => {
          port.addEventListener('message', ({ data }) => data.id === -1 - index && done(null));
          port.postMessage({ id: -1 - index, call, args });
        })
    );
    return Promise.all(answers);
  }, calls);
}

function forgeries(folder: string): [string, ...unknown[]][] {
  const climbs = ['../', '..\\', '..\\./', '.. /', '%2e%2e/', '..%2f', '..%5c', 'x/../../', '/'];
  const asks = [
    ...climbs.map(up => [`${up}above.js`, folder]),
    ...climbs.map(up => ['./above.js', `${folder}${up}x`]),
    ...['', '?', '#', 'http:', 'http:x', '//', '/', '.'].flatMap(value =>
      [folder, '..\\./x', '', 'http:'].map(from => [value, from])
    )
  ];
  return asks.flatMap(([value, from]): [string, ...unknown[]][] => [
    ['resolve', value],
    ['markup', `<img src="${value}"><style>@import "${value}"</style>`, from, []],
    ...USES.map((use): [string, object] => {
      const text = use === 'css' ? `@import ${JSON.stringify(value)};` : value;
      return ['load', { use, value: text, from }];
    })
  ]);
}

/** All that code can read in its own window. */
function readable(body: Locator) {
  return body.evaluate(() => {
    const rules = (sheet?: CSSStyleSheet) => {
      try {
        return [sheet.href, [...sheet.cssRules].map(r => [r.cssText, rules(r['styleSheet'])])];
      } catch {
        return sheet?.href;
      }
    };
    const texts = (object: object) => {
      const found = [];
      for (const name in object) {
        try {
          found.push(typeof object[name] === 'string' ? object[name] : '');
        } catch {
          // Such as `cookie`.
        }
      }
      return found;
    };
    const nodes = [...document.querySelectorAll('*')];
    const found = [
      Reflect.get(window, 'seen'),
      [window, document, location, ...nodes].map(texts),
      [...document.styleSheets].map(rules),
      nodes.map(node => ['background', 'mask'].map(name => getComputedStyle(node)[name])),
      performance.getEntries()
    ];
    document.querySelectorAll('base').forEach(base => base.remove());
    return JSON.stringify([found, document.baseURI]);
  });
}

for (const trusted of [false, true]) {
  test(`${trusted ? 'a trusted' : 'an untrusted'} sandbox learns no token and no URL of the server`, async ({
    lab
  }) => {
    const { page, jupyter } = lab;
    Object.entries(FILES).forEach(([name, text]) => lab.write(`inner/${name}`, text));
    lab.write('above.js', `"${ABOVE}"`);
    lab.write('mirror/lib.js', 'seen.push(new Error().stack)');
    const cdn = 'https://cdn.invalid/';
    await lab.setSettings({ mirrors: { [cdn]: `${jupyter.url}files/${lab.folder}/mirror/` } });
    const xsrf = (await page.context().cookies()).find(({ name }) => name === '_xsrf').value;
    const secrets = [jupyter.token, '_xsrf', xsrf.split('|')[2], '/user/test', ABOVE];
    const leaks = (text: string) =>
      [...secrets, new URL(jupyter.url).host]
        .filter(secret => text.includes(secret))
        .map(secret => text.substr(Math.max(text.indexOf(secret) - 80, 0), 200));

    const sent = await recordPorts(lab);
    const options = { name: 'inner/test.ipynb', kernel: null, trusted };
    await lab.open([saved(payload(`${cdn}lib.js`))], options);
    if (!trusted) {
      await lab.output().getByRole('button', { name: 'Run in sandbox' }).click();
      await expect(lab.output()).not.toHaveAttribute('data-state', 'blocked');
    }
    await lab.ready();
    await expect(lab.frame().locator('p')).toHaveCSS('letter-spacing', '3px');

    const requests: string[] = [];
    await page.route(`${jupyter.url}**`, route => {
      requests.push(decodeURIComponent(new URL(route.request().url()).pathname));
      return route.fallback();
    });
    await forge(lab.frame(), forgeries(await lab.frame().evaluate(() => document.baseURI)));
    const files = requests.filter(path => path.includes('above.js'));
    expect(files.filter(path => !path.includes('/inner/') || /\.\./.test(path))).toEqual([]);
    expect(leaks(await readable(lab.frame()))).toEqual([]);

    // A frame that is moved starts again, with no call from us.
    await lab.output().evaluate(node => node.parentElement.append(node));
    await expect(lab.frame().locator('p')).toBeAttached();
    await lab.ready();
    const again = await readable(lab.frame());
    const answers = await sent();
    expect([...leaks(again), ...leaks(answers)]).toEqual([]);
    // The controls: both searches reach what they should.
    expect(again).toContain('worker.js');
    expect(answers).toContain('outside the notebook’s folder');
    expect(answers).toContain(FILES['dot.svg']);
  });
}
