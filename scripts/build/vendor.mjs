import { build, version } from 'esbuild';
import { ROOT } from '../shell.mjs';

/** Builds the Node program behind `jupyter htmlscript vendor`. Returns the files that went in. */
export async function buildVendorTool(outfile) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['src/vendor/main.ts'],
    outfile,
    platform: 'node',
    target: 'node18',
    // esbuild is a native program, which the tool installs. One version gives the same bytes for all.
    define: { ESBUILD_VERSION: JSON.stringify(version) },
    bundle: true,
    minify: true,
    metafile: true,
    logLevel: 'warning'
  });
  return Object.keys(metafile.inputs);
}
