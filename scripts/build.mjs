import { buildAssets } from './build/assets.mjs';
import { buildExtension } from './build/extension.mjs';
import { buildKernel } from './build/kernel.mjs';
import { buildVsCode } from './build/vscode.mjs';

await buildKernel();
await buildExtension(await buildAssets());
await buildVsCode();
