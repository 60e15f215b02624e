import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { copySources, exec, installInto, pack } from './package';

function gitUrl(folder: string) {
  const git = (...args: string[]) => exec(folder, 'git', ...args);
  copySources(folder);
  git('init');
  git('add', '.');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Test');
  return `git+${pathToFileURL(folder)}`;
}

let home: string;
test.beforeEach(() => void (home = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-npm-'))));
test.afterEach(() => fs.rmSync(home, { recursive: true }));

for (const [name, source] of Object.entries({ 'a tarball': pack, 'a git URL': gitUrl })) {
  test(`the npm package installs from ${name}, alone and under 1 MB`, () => {
    test.setTimeout(900_000);
    const project = path.join(home, 'project');
    installInto(project, source(path.join(home, 'sources')));

    const modules = path.join(project, 'node_modules');
    const packages = fs.readdirSync(modules).filter(entry => !entry.startsWith('.'));
    expect(packages).toEqual(['jupyterlab-htmlscript']);
    const files = fs.readdirSync(modules, { recursive: true, encoding: 'utf8' });
    const sizes = files.map(file => fs.statSync(path.join(modules, file)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1e6);
    expect(files).toContain(path.join('jupyterlab-htmlscript', 'dist', 'index.d.ts'));

    const code = `import('jupyterlab-htmlscript').then(({ bundle, MIME_TYPE }) => {
      const data = require('jupyterlab-htmlscript/utils').array.size(2, 1);
      console.log(bundle({ data })[MIME_TYPE].dataJson);
    })`;
    expect(exec(project, process.execPath, '--eval', code)).toBe('[1,1]\n');
  });
}
