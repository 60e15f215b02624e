import { installCodeServer } from '../ui-tests/hosts/install-code-server.mjs';
import { installQuarto } from '../ui-tests/hosts/install-quarto.mjs';
import { installHosts } from '../ui-tests/hosts/install.mjs';
import { ensureChromium } from './chromium.mjs';
import { setUp } from './setup.mjs';
import { run } from './shell.mjs';

setUp();
await ensureChromium();
installHosts();
installCodeServer();
installQuarto();
run('playwright', 'test', '--config=ui-tests/hosts', ...process.argv.slice(2));
