/** `node bench/isomorphic.mjs FOLDER FILE...` draws Mermaid files as PNG with mermaid-isomorphic. */

import { createMermaidRenderer } from 'mermaid-isomorphic';
import fs from 'node:fs';
import path from 'node:path';

const [folder, ...files] = process.argv.slice(2);
const launchOptions = { executablePath: process.env.HTMLSCRIPT_BROWSER };
const sources = files.map(file => fs.readFileSync(file, 'utf8'));
const results = await createMermaidRenderer({ launchOptions })(sources, { screenshot: true });
fs.mkdirSync(folder);
results.forEach(({ value, reason }, index) => {
  if (!value) {
    throw reason;
  }
  fs.writeFileSync(path.join(folder, `${path.parse(files[index]).name}.png`), value.screenshot);
});
