import { ensureLibraries } from '../ui-tests/scripts/libraries/install.mjs';
import { ensureAudioTools } from './audio-tools.mjs';
import { ensureBookTools } from './book-tools.mjs';
import { ensureChromium } from './chromium.mjs';
import { setUp } from './setup.mjs';
import { run } from './shell.mjs';

setUp();
await ensureChromium();
ensureBookTools();
ensureAudioTools();
ensureLibraries();
run('pytest', '-m', 'slow');
run('playwright', 'test', '--project=slow');
