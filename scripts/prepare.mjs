import fs from 'node:fs';
import { DIST, buildKernel, buildTypes } from './build/kernel.mjs';

fs.rmSync(DIST, { recursive: true, force: true });
await buildKernel();
await buildTypes();
