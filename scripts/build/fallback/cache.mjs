import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../shell.mjs';

const FOLDER = path.join(ROOT, 'build', 'fallback-cache');
const LOCK = fs.readFileSync(path.join(ROOT, 'package-lock.json'));

/** The text that `make` makes of `input`, which takes seconds. `version` is what else it depends on. */
export async function cached(make, input, version = '') {
  const hash = createHash('sha256').update(LOCK).update(`${make}${version}${input}`);
  const file = path.join(FOLDER, hash.digest('hex'));
  if (!fs.existsSync(file)) {
    const draft = `${file}.${process.pid}`;
    const text = await make(input);
    fs.mkdirSync(FOLDER, { recursive: true });
    fs.writeFileSync(draft, text);
    fs.renameSync(draft, file);
  }
  return fs.readFileSync(file, 'utf8');
}
