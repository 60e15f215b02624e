import { ensureBookTools } from './book-tools.mjs';
import { ensureChromium } from './chromium.mjs';
import { setUp } from './setup.mjs';
import { run } from './shell.mjs';

setUp();
await ensureChromium();
ensureBookTools();
run('pytest', '-m', 'slow');
run('playwright', 'test', '--project=slow');
