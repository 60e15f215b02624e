import { run } from './shell.mjs';

run('prettier', '--write', '--log-level=warn', '.');
run('ruff', 'format');
