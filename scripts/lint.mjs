import { run } from './shell.mjs';

run('prettier', '--check', '--log-level=warn', '.');
run('eslint', '--max-warnings=0', '.');
run('stylelint', '--ignore-path=.gitignore', '**/*.css');
run('ruff', 'check');
run('ruff', 'format', '--check');
run('tsc');
run('mypy');
run('lint-imports', '--no-cache', '--no-logo');
