import { ensureChromium } from './chromium.mjs';
import { setUp } from './setup.mjs';
import { run, runBeside } from './shell.mjs';

setUp();
await ensureChromium();
run('node', 'scripts/lint.mjs');
// The browser tests wait for much of their time.
const beside = [runBeside('vitest', 'run'), runBeside('pytest', '-m', 'not slow')];
run('playwright', 'test', '--project=quick');
for (const finish of beside) {
  await finish();
}
