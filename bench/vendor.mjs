/** `jupyter htmlscript vendor` into an empty folder, timed from the process's start to its end. */

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { environment } from '../scripts/shell.mjs';
import { median, rounded } from './statistics.mjs';

const PACKAGES = ['d3@7.9.0', '@observablehq/plot@0.6.17', 'three@0.170.0'];
/** In milliseconds, with a warm npm cache. */
const TARGET = 15_000;

export function benchVendor({ rounds }) {
  // The first round fills npm's cache.
  const runs = Array.from({ length: rounds + 1 }, () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'htmlscript-bench-'));
    try {
      return [time(folder), time(folder)];
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  }).slice(1);
  const [first, again] = [0, 1].map(index => median(runs.map(run => run[index])));
  console.table([
    { name: 'd3, Plot and three', ms: rounded(first), 'at most': TARGET, met: first <= TARGET },
    { name: 'a second run', ms: rounded(again) }
  ]);
}

function time(folder) {
  const added = PACKAGES.flatMap(name => ['--add', name]);
  const start = performance.now();
  execFileSync('jupyter', ['htmlscript', 'vendor', '-q', folder, ...added], {
    env: environment(),
    stdio: 'inherit'
  });
  return performance.now() - start;
}
