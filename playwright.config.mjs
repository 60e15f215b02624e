import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.mjs';

export default defineConfig({
  testDir: 'ui-tests',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  // A browser, a server and a kernel fill two cores.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 900 },
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: await findChromium(),
      args: [
        '--enable-unsafe-swiftshader',
        // Nothing that a test does can leave the machine.
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost'
      ]
    }
  },
  projects: [
    { name: 'quick', testIgnore: ['**/*.slow.spec.ts', '**/ui-tests/hosts/**'] },
    { name: 'slow', testMatch: '**/*.slow.spec.ts' }
  ]
});
