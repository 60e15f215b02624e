import { setUp } from './setup.mjs';
import { run } from './shell.mjs';

setUp();
const asRoot = process.getuid?.() === 0 ? ['--allow-root'] : [];
// The tour's saved outputs hold scripts, which run only in a trusted notebook.
run('jupyter', 'trust', 'examples/tour.ipynb');
run('jupyter', 'lab', 'examples/tour.ipynb', ...asRoot, ...process.argv.slice(2));
