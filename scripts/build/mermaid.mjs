/** Edits to Mermaid as it is bundled. They save about half its time, and change no picture. */

import fs from 'node:fs/promises';
import path from 'node:path';
import { ROOT } from '../shell.mjs';

const QUICK_COPY = JSON.stringify(path.join(ROOT, 'src', 'libraries', 'quick-copy.ts'));

const EDITS = [
  // It copies its whole config, a thousand values, several times for every label.
  {
    from: 'return assignWithDepth_default({}, currentConfig);',
    to: 'return copyConfig(currentConfig);',
    header: `import { quickCopy } from ${QUICK_COPY};
      const copyConfig = quickCopy(config => assignWithDepth_default({}, config), 2);`
  },
  // `defineProperty` is slow, and needed only for an inherited key such as `__proto__`.
  { from: 'if (Object.hasOwn(dst, key)) {', to: 'if (!(key in dst) || Object.hasOwn(dst, key)) {' },
  // DOMPurify returns text that has no tag as it is, but only after it has read its options.
  {
    from: 'var sanitizeText = /* @__PURE__ */ __name((text, config2) => {',
    to: `$& if (typeof text === 'string' && !text.includes('<') && !config2.dompurifyConfig
      && config2.securityLevel === 'strict') return text;`
  },
  // Each new ELK registers all its algorithms again, and some of that is never freed.
  {
    from: 'const elk = new ELK();',
    to: 'const elk = (oneElk ??= new ELK());',
    header: 'let oneElk;'
  }
];

export const quickerMermaid = {
  name: 'quicker-mermaid',
  setup(build) {
    const pending = new Set(EDITS);
    build.onLoad({ filter: /mermaid\.core[\\/](chunk|elk)-\w+\.mjs$/ }, async file => {
      let contents = await fs.readFile(file.path, 'utf8');
      for (const edit of EDITS.filter(({ from }) => contents.includes(from))) {
        contents = (edit.header ?? '') + contents.replace(edit.from, edit.to);
        pending.delete(edit);
      }
      return { contents };
    });
    // As CommonJS, ELK would sit in an arrow function, and V8 would scan its 1.5 MB twice more.
    build.onLoad({ filter: /elkjs[\\/]lib[\\/]elk\.bundled\.js$/ }, async file => ({
      contents: `function load(module, exports) { ${await fs.readFile(file.path, 'utf8')}\n}
        const loaded = { exports: {} };
        load(loaded, loaded.exports);
        export default loaded.exports;`
    }));
    build.onEnd(() => ({
      errors: [...pending].map(({ from }) => ({
        text: `Mermaid no longer has this code. Update scripts/build/mermaid.mjs.\n${from}`
      }))
    }));
  }
};
