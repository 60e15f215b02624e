import { ensureChromium } from './chromium.mjs';
import { setUp } from './setup.mjs';
import { run } from './shell.mjs';

setUp();
await ensureChromium();
// The benchmark shares the tests' TypeScript helpers.
run('tsx', 'bench/index.mjs', ...process.argv.slice(2));
