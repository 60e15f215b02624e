import { onPath } from './chromium.mjs';
import { run } from './shell.mjs';

const TOOLS = ['sox', 'ffmpeg'];

/** Finds or installs the programs that the slow tests make audio files with. */
export function ensureAudioTools() {
  const missing = TOOLS.filter(name => !onPath([name, `${name}.exe`]));
  if (missing.length === 0) {
    return;
  }
  if (process.getuid?.() !== 0 || !onPath(['apt-get'])) {
    console.error(`The slow tests need ${missing.join(' and ')} on PATH. Install what is missing.`);
    process.exit(1);
  }
  run('apt-get', 'update');
  run('apt-get', 'install', '--yes', '--no-install-recommends', ...missing);
}
