import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';

export function exec(cwd: string, command: string, ...args: string[]) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** Copies the checkout's sources into `folder`, so that packing leaves its own dist/ alone. */
export function copySources(folder: string) {
  const listed = exec(ROOT, 'git', 'ls-files', '-z', '-co', '--exclude-standard').split('\0');
  for (const file of listed.filter(file => file && fs.existsSync(path.join(ROOT, file)))) {
    fs.cpSync(path.join(ROOT, file), path.join(folder, file));
  }
  return folder;
}

/** Runs `npm pack` in `folder`, on a copy of the checkout, and returns the tarball. */
export function pack(folder: string) {
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copySources(folder), 'node_modules'));
  const [{ filename }] = JSON.parse(exec(folder, 'npm', 'pack', '--json'));
  return path.join(folder, filename);
}

/** Makes `folder` a project that depends on `source` alone. */
export function installInto(folder: string, source: string) {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  exec(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
}
