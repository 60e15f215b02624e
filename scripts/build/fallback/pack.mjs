import { build } from 'esbuild';
import { BROWSER_BUILD } from '../browser.mjs';
import { cached } from './cache.mjs';

const { outputFiles } = await build({
  ...BROWSER_BUILD,
  entryPoints: ['src/page/fallback/packing/pack.ts'],
  format: 'esm',
  write: false
});
const [{ text: code }] = outputFiles;
const packer = await import(`data:text/javascript,${encodeURIComponent(code)}`);

export function pack(text) {
  return cached(packer.pack, text, code);
}
