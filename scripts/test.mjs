import { ensureChromium } from './chromium.mjs';
import { setUp } from './setup.mjs';
import { run } from './shell.mjs';

setUp();
await ensureChromium();
run('node', 'scripts/lint.mjs');
run('vitest', 'run');
run('pytest', '-m', 'not slow');
run('playwright', 'test', '--project=quick');
