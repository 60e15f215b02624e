import { aptInstall, mayUseApt, onPath } from './programs.mjs';

const TOOLS = ['sox', 'ffmpeg'];

/** Finds or installs the programs that the slow tests make audio files with. */
export function ensureAudioTools() {
  const missing = TOOLS.filter(name => !onPath([name, `${name}.exe`]));
  if (missing.length === 0) {
    return;
  }
  if (!mayUseApt()) {
    console.error(`The slow tests need ${missing.join(' and ')} on PATH. Install what is missing.`);
    process.exit(1);
  }
  aptInstall('--no-install-recommends', ...missing);
}
