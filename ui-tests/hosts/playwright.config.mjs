import { defineConfig } from '@playwright/test';
import base from '../../playwright.config.mjs';
import { findFirefox } from './install.mjs';

const firefox = {
  browserName: 'firefox',
  // A stock Firefox, driven over WebDriver BiDi.
  channel: 'moz-firefox',
  launchOptions: {
    executablePath: findFirefox(),
    firefoxUserPrefs: {
      // Nothing can leave the machine: all but loopback goes to a proxy that hangs up, in index.ts.
      'network.proxy.type': 1,
      'network.proxy.socks': '127.0.0.1',
      'network.proxy.socks5_remote_dns': true,
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
      'network.dns.disabled': true,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false
    }
  }
};

/** A folder is a project of its own. */
const testIgnore = '**/hosts/*/*.spec.ts';

export default defineConfig({
  ...base,
  testDir: '.',
  outputDir: '../../test-results/hosts',
  projects: [
    ...['hub', 'oldest', 'notebook', 'console', 'voila', 'lite'].map(name => ({
      name,
      testIgnore,
      use: { hostName: name }
    })),
    { name: 'firefox', testIgnore, use: { hostName: 'lab', ...firefox } },
    { name: 'vscode', testDir: 'vscode' },
    { name: 'tools', testDir: 'tools' }
  ]
});
