import { ensureChromium } from './chromium.mjs';
import { setUp } from './setup.mjs';
import { run, runBeside } from './shell.mjs';

setUp();
await ensureChromium();
const beside = [runBeside('node', 'scripts/lint.mjs'), runBeside('vitest', 'run')];
run('pytest', '-m', 'not slow');
for (const finish of beside) {
  await finish();
}
run('playwright', 'test', '--project=quick');
