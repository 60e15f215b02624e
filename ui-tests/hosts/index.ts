import { test as base, expect } from '@playwright/test';
import type { Jupyter } from '../support/jupyter';
import { startDeadEnd, startHub, startLite, startServer, startVoila } from './servers';
import { ConsoleView, HubView, LabView, LiteView, NotebookView, VoilaView } from './views';
import type { View } from './views';

const EXPOSE_NOTEBOOK = '--JupyterNotebookApp.expose_app_in_browser=True';

const HOSTS = {
  lab: { start: () => startServer('lab'), View: LabView },
  hub: { start: startHub, View: HubView },
  oldest: { start: () => startServer('lab', 'oldest'), View: LabView },
  notebook: {
    start: () => startServer('notebook', 'notebook', [EXPOSE_NOTEBOOK]),
    View: NotebookView
  },
  console: { start: () => startServer('lab'), View: ConsoleView },
  voila: { start: () => startVoila(), View: VoilaView },
  lite: { start: startLite, View: LiteView }
};

/** What a host says when it cannot load an extension, or doubts that it fits. Ours asks for x.y.0. */
const COMPLAINT = /htmlscript|HTML Script|satisf\w+ version .*\^\d+\.\d+\.0\)/i;

/** Voilà lacks the packages for notebooks and documents, and goes on with the renderer alone. */
const RENDERER_ONLY = /module: \.\/extension$|Shared module \S+ doesn't exist/;

export const test = base.extend<{ view: View }, { hostName: keyof typeof HOSTS; server: Jupyter }>({
  hostName: ['lab', { option: true, scope: 'worker' }],
  launchOptions: [
    async ({ launchOptions }, use) => {
      const proxy = await startDeadEnd();
      const own = { 'network.proxy.socks_port': proxy.port };
      await use({
        ...launchOptions,
        firefoxUserPrefs: { ...launchOptions.firefoxUserPrefs, ...own }
      });
      proxy.stop();
    },
    { scope: 'worker' }
  ],
  browser: [
    async ({ browser, browserName }, use) => {
      if (browserName === 'firefox') {
        skipMediaEmulation(browser);
      }
      await use(browser);
    },
    { scope: 'worker' }
  ],
  server: [
    async ({ hostName }, use) => {
      const server = await HOSTS[hostName].start();
      await use(server);
      await server.stop();
    },
    { scope: 'worker', timeout: 300_000 }
  ],
  async view({ page, server, hostName }, use, info) {
    const complaints: string[] = [];
    page.on('console', message => {
      if (['warning', 'error'].includes(message.type())) {
        complaints.push(message.text());
      }
    });
    page.on('pageerror', error => complaints.push(error.stack ?? error.message));
    const view = new HOSTS[hostName].View(page, server);
    await use(view);
    if (info.expectedStatus === 'skipped') {
      return;
    }
    const isDue = (text: string) => hostName === 'voila' && RENDERER_ONLY.test(text);
    expect(complaints.filter(text => COMPLAINT.test(text) && !isDue(text))).toEqual([]);
    // The next test's page would restore this one's documents, theme and kernels.
    if (view instanceof ConsoleView || (view instanceof LabView && hostName !== 'lite')) {
      await view.setTheme('light');
      await view.lab.closeAll();
    }
  }
});

/** Playwright sends this for each new context, has no option not to, and Firefox ESR lacks it. */
function skipMediaEmulation(browser) {
  const session = browser._connection.toImpl(browser)._browserSession;
  const send = session.send.bind(session);
  session.send = async (method: string, parameters: object) =>
    method === 'emulation.setMediaFeaturesOverride' ? {} : send(method, parameters);
}
