import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { fallbackKit } from './fallback/index.mjs';
import { licenses } from './licenses.mjs';

export const DIST = path.join(ROOT, 'dist');

/** Each entry of the package, and its folder in src/. */
const ENTRIES = { index: 'kernel', utils: 'utils' };
const FORMATS = { cjs: '.cjs', esm: '.mjs' };

const sourceOf = folder => path.join(ROOT, 'src', folder, 'index.ts');

/** Builds the code of the npm package that kernels load, with the licences of what it bundles. */
export async function buildKernel(outdir = DIST) {
  const define = { FALLBACK_KIT: JSON.stringify(await fallbackKit()) };
  const results = await Promise.all(
    Object.entries(FORMATS).map(([format, extension]) =>
      build({
        absWorkingDir: ROOT,
        entryPoints: Object.entries(ENTRIES).map(([out, folder]) => ({
          in: sourceOf(folder),
          out
        })),
        outdir,
        define,
        outExtension: { '.js': extension },
        format,
        // The extension's builder bundles `main` for browsers, so it must import nothing of Node's.
        platform: 'neutral',
        mainFields: ['module', 'main'],
        target: 'es2022',
        bundle: true,
        metafile: true,
        logLevel: 'warning'
      })
    )
  );
  const notices = licenses(Object.keys(results[0].metafile.inputs), []).map(
    ({ name, versionInfo, extractedText }) => `${name} ${versionInfo}\n\n${extractedText}`
  );
  fs.writeFileSync(path.join(outdir, 'third-party-licenses.txt'), notices.join('\n\n'));
}

/** Writes the package's type declarations. It takes seconds, so the ordinary build leaves it out. */
export async function buildTypes(outdir = DIST) {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { emitSkipped, diagnostics } = ts
    .createProgram(Object.values(ENTRIES).map(sourceOf), {
      ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
      typeRoots: [path.join(ROOT, 'node_modules', '@types')],
      rootDir: path.join(ROOT, 'src'),
      outDir: path.join(outdir, 'types'),
      noEmit: false,
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true
    })
    .emit();
  if (emitSkipped) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
  for (const [name, folder] of Object.entries(ENTRIES)) {
    const declaration = `export * from './types/${folder}/index.js';\n`;
    fs.writeFileSync(path.join(outdir, `${name}.d.ts`), declaration);
    fs.writeFileSync(path.join(outdir, `${name}.d.mts`), declaration);
  }
}
