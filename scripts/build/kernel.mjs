import { build } from 'esbuild';
import { ROOT } from '../shell.mjs';

/** Builds dist/, the npm package that kernels load. */
export async function buildKernel() {
  await build({
    absWorkingDir: ROOT,
    entryPoints: ['src/kernel/index.ts'],
    outfile: 'dist/index.cjs',
    bundle: true,
    format: 'cjs'
  });
}
