import { installHosts } from '../ui-tests/hosts/install.mjs';
import { ensureChromium } from './chromium.mjs';
import { setUp } from './setup.mjs';
import { run } from './shell.mjs';

setUp();
await ensureChromium();
installHosts();
run('playwright', 'test', '--config=ui-tests/hosts', ...process.argv.slice(2));
