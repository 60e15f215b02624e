/**
 * Chromium with a fresh profile, over the bare DevTools protocol. Playwright would watch every
 * request and add a script context to every frame, which no user's browser pays for.
 */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import CDP from 'chrome-remote-interface';
import config from '../playwright.config.mjs';

const { launchOptions, viewport } = config.use;
const FLAGS = [
  '--headless',
  '--remote-debugging-port=0',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-extensions',
  '--disable-quic',
  '--disable-sync',
  ...launchOptions.args,
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])
];

export async function startBrowser() {
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-bench-'));
  const flags = [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'];
  const child = spawn(launchOptions.executablePath, flags, { stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'close');
  const address = await new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', chunk => {
      const [found] = /ws:\S+(?=\s)/.exec((log += chunk)) ?? [];
      return found && resolve(found);
    });
    void exited.then(() => reject(new Error(`Chromium did not start:\n${log}`)));
  });
  const client = await CDP({ target: address, local: true });
  const attach = async ({ targetId }) => {
    const { sessionId } = await client.send('Target.attachToTarget', { targetId, flatten: true });
    return (method, parameters = {}) => client.send(method, parameters, sessionId);
  };
  const page = await attach(await client.send('Target.createTarget', { url: 'about:blank' }));
  const metrics = { ...viewport, deviceScaleFactor: 1, mobile: false };
  await page('Emulation.setDeviceMetricsOverride', metrics);

  return {
    client,
    visit: url => page('Page.navigate', { url }),
    async evaluate(expression) {
      const asked = { expression, awaitPromise: true, returnByValue: true };
      const { result, exceptionDetails } = await page('Runtime.evaluate', asked);
      if (exceptionDetails) {
        throw new Error(result.description || JSON.stringify(exceptionDetails));
      }
      return result.value;
    },
    /** The JavaScript heap of the page and of its frames and workers, in MB, without garbage. */
    async heap() {
      const { targetInfos } = await client.send('Target.getTargets');
      const others = targetInfos.filter(({ type }) => ['iframe', 'worker'].includes(type));
      const heaps = new Map();
      for (const send of [page, ...(await Promise.all(others.map(attach)))]) {
        const { id } = await send('Runtime.getIsolateId');
        await send('HeapProfiler.collectGarbage');
        heaps.set(id, (await send('Runtime.getHeapUsage')).usedSize / 1e6);
      }
      return [...heaps.values()].reduce((sum, size) => sum + size);
    },
    async stop() {
      client.send('Browser.close').catch(() => undefined);
      await exited;
      fs.rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
    }
  };
}
