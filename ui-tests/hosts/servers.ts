/** Each host's server, with the documents in it. */

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { expect } from '../support';
import { startCdn } from '../support/cdn';
import { startJupyter } from '../support/jupyter';
import type { Jupyter } from '../support/jupyter';
import { writeDocuments } from './documents';
import { program } from './install.mjs';

/** A host has to do with what the wheel installed, and never sees the checkout. */
const INSTALLED = { JUPYTER_PATH: '', PYTHONPATH: '' };

/** JupyterLab or Notebook, from a host's environment or else from the project's own. */
export async function startServer(app: 'lab' | 'notebook', host?: string, args: string[] = []) {
  const command = host && [program(host, `jupyter-${app}`)];
  const jupyter = await startJupyter({ command, args, env: host && INSTALLED });
  writeDocuments(jupyter.root);
  return jupyter;
}

/** JupyterLab behind a real hub. The page gets no token, and has to log in. */
export async function startHub(): Promise<Jupyter> {
  const ports = await Promise.all([freePort(), freePort(), freePort()]);
  const hub = await startJupyter({
    command: [program('hub', 'jupyterhub')],
    args: ['--config', path.join(__dirname, 'hub_config.py')],
    env: { ...INSTALLED, HUB_PORTS: ports.join(' ') }
  });
  writeDocuments(hub.root);
  const timeout = 120_000;
  await expect(() => hub.api('POST', '../../../hub/api/users/test/server')).toPass({ timeout });
  await expect(() => hub.api('GET', 'status')).toPass({ timeout });
  return { ...hub, token: '' } as Jupyter;
}

/** A proxy on loopback that hangs up on every request. */
export async function startDeadEnd() {
  const server = net.createServer(socket => socket.destroy());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as net.AddressInfo).port, stop: () => server.close() };
}

/** Serves every document, or one notebook, and those files whose paths match `allowed`. */
export async function startVoila({
  notebook = '',
  allowed = String.raw`.*\.(js|json|mjs|css|svg|txt|wav)`
} = {}): Promise<Jupyter> {
  const root = temporaryFolder();
  writeDocuments(root);
  const args = [
    path.join(root, notebook),
    '--no-browser',
    // Given port 0, Voilà does not say which one it got.
    `--port=${await freePort()}`,
    '--Voila.ip=127.0.0.1',
    '--Voila.base_url=/user/test/',
    `--VoilaConfiguration.file_allowlist=${allowed}`
  ];
  const voila = await startJupyter({ command: [program('voila', 'voila')], args, env: INSTALLED });
  await expect(() => fetch(`${voila.url}voila/static/`)).toPass({ timeout: 60_000 });
  const stop = () => voila.stop().finally(() => fs.rmSync(root, { recursive: true }));
  return { ...voila, root, stop };
}

/** A JupyterLite build on a server that knows only files, as GitHub Pages does. */
export async function startLite() {
  const folder = temporaryFolder();
  writeDocuments(path.join(folder, 'files'));
  const config = { 'jupyter-config-data': { exposeAppInBrowser: true } };
  fs.writeFileSync(path.join(folder, 'jupyter-lite.json'), JSON.stringify(config));
  execFileSync(program('lite', 'jupyter-lite'), ['build', '--no-sourcemaps'], {
    cwd: folder,
    env: { ...process.env, ...INSTALLED },
    stdio: 'pipe'
  });

  const site = await startCdn();
  const output = path.join(folder, '_output');
  for (const name of fs.readdirSync(output, { recursive: true, encoding: 'utf8' })) {
    const file = path.join(output, name);
    if (fs.statSync(file).isFile()) {
      const headers = name.endsWith('.html') ? { 'content-type': 'text/html' } : {};
      const body = fs.readFileSync(file);
      site.serve(`site/${name.replaceAll(path.sep, '/')}`, { body, headers, cors: false });
    }
  }
  fs.rmSync(folder, { recursive: true });
  return { url: site.url('site/'), stop: site.stop } as Jupyter;
}

function temporaryFolder(): string {
  return fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-host-'));
}

export async function freePort(): Promise<number> {
  const probe = net.createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address() as net.AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
