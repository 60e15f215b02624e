import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';

const manifest = folder => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

function packageOf(file) {
  const match = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file);
  return match ? [path.resolve(ROOT, match[0])] : [];
}

function installed(name, from) {
  const folder = path.join(from, 'node_modules', name);
  if (fs.existsSync(folder)) {
    return folder;
  }
  return from === path.dirname(from) ? undefined : installed(name, path.dirname(from));
}

function describe(folder) {
  const { name, version, license } = manifest(folder);
  const texts = fs
    .readdirSync(folder)
    .filter(file => /^(licen[cs]e|copying|notice)/i.test(file))
    .map(file => path.join(folder, file))
    .filter(file => fs.statSync(file).isFile())
    .map(file => fs.readFileSync(file, 'utf8'));
  return {
    name,
    versionInfo: version,
    licenseId: typeof license === 'string' ? license : '',
    extractedText: texts.join('\n\n') || licenseInReadme(folder)
  };
}

function licenseInReadme(folder) {
  const file = path.join(folder, 'README.md');
  const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  return /^#+ licen[cs]e$(.*)/ims.exec(text)?.[1].trim() ?? '';
}

/**
 * Licence entries, as JupyterLab lists them, for the packages of `inputs`. A `prebundled` package
 * hides others inside it, so all that it depends on is listed too.
 */
export function licenses(inputs, prebundled) {
  const folders = new Set(prebundled.flatMap(packageOf));
  for (const folder of folders) {
    Object.keys(manifest(folder).dependencies ?? {})
      .filter(name => !name.startsWith('@types/'))
      .flatMap(name => installed(name, folder) ?? [])
      .forEach(dependency => folders.add(dependency));
  }
  inputs.flatMap(packageOf).forEach(folder => folders.add(folder));
  return [...folders].map(describe).sort((a, b) => a.name.localeCompare(b.name));
}
