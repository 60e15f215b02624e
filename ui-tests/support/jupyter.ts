import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect } from '@playwright/test';
import { environment } from '../../scripts/shell.mjs';

export type Jupyter = Awaited<ReturnType<typeof startJupyter>>;

const OVERRIDES = {
  '@jupyterlab/apputils-extension:notification': { fetchNews: 'false', checkForUpdates: false },
  '@jupyterlab/docmanager-extension:plugin': { autosave: false },
  '@jupyterlab/notebook-extension:tracker': { kernelShutdown: false }
};

/**
 * A real server, set up as JupyterHub would: a token, XSRF checks, a base URL and
 * `frame-ancestors 'none'`. It keeps all that it writes in a temporary folder.
 */
export async function startJupyter({
  command = ['jupyter', 'lab'],
  args = [] as string[],
  env = {} as Record<string, string>
} = {}) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-test-'));
  const folder = (name: string) => {
    fs.mkdirSync(path.join(home, name), { recursive: true });
    return path.join(home, name);
  };
  const [root, runtime, config] = ['root', 'runtime', 'config'].map(folder);
  const token = randomUUID();
  fs.writeFileSync(
    path.join(config, 'jupyter_server_config.json'),
    JSON.stringify({
      IdentityProvider: { token },
      ServerApp: {
        ip: '127.0.0.1',
        port: 0,
        allow_root: true,
        open_browser: false,
        root_dir: root,
        base_url: '/user/test/',
        terminals_enabled: false,
        jpserver_extensions: { jupyter_lsp: false },
        tornado_settings: { headers: { 'Content-Security-Policy': "frame-ancestors 'none'" } }
      },
      LabApp: {
        expose_app_in_browser: true,
        extension_manager: 'readonly',
        news_url: null,
        app_settings_dir: folder('overrides')
      }
    })
  );
  fs.writeFileSync(path.join(folder('overrides'), 'overrides.json'), JSON.stringify(OVERRIDES));

  const server = spawn(command[0], [...command.slice(1), ...args], {
    env: {
      ...environment(),
      JUPYTER_CONFIG_DIR: config,
      JUPYTER_DATA_DIR: folder('data'),
      JUPYTER_RUNTIME_DIR: runtime,
      IPYTHONDIR: folder('ipython'),
      ...env
    },
    stdio: ['ignore', 'ignore', 'pipe']
  });
  process.once('exit', () => server.kill());
  let log = '';
  server.stderr.on('data', chunk => (log += chunk));
  const address = () => /http:\/\/127\.0\.0\.1:[1-9]\d*\/user\/test\//.exec(log)?.[0];
  await expect
    .poll(() => address() ?? server.exitCode, { timeout: 120_000, intervals: [100] })
    .not.toBeNull();
  const url = address();
  if (!url) {
    throw new Error(`Jupyter did not start:\n${log}`);
  }

  return {
    url,
    token,
    root,
    home,
    log: () => log,
    async api(method: string, route: string, body?: unknown) {
      const response = await fetch(`${url}api/${route}`, {
        method,
        headers: { authorization: `token ${token}`, connection: 'close' },
        body: body === undefined ? undefined : JSON.stringify(body)
      });
      const text = await response.text();
      expect(response.ok, `${method} ${route}: ${text}`).toBe(true);
      return text && JSON.parse(text);
    },
    async stop() {
      if (server.exitCode === null) {
        server.kill();
        await once(server, 'exit');
      }
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    }
  };
}
