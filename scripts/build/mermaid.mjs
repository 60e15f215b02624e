/** Edits to Mermaid as it is bundled. They save about half its time, and change no picture. */

import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { awaitingParts, takeFromParts } from './mermaid-parts.mjs';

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
    takeFromParts(build);
    build.onLoad({ filter: /mermaid\.core([\\/][\w-]+)?\.mjs$/ }, file => {
      let contents = awaitingParts(file.path);
      for (const edit of EDITS.filter(({ from }) => contents.includes(from))) {
        contents = (edit.header ?? '') + contents.replace(edit.from, edit.to);
        pending.delete(edit);
      }
      return { contents };
    });
    build.onEnd(() => ({
      errors: [...pending].map(({ from }) => ({
        text: `Mermaid no longer has this code. Update scripts/build/mermaid.mjs.\n${from}`
      }))
    }));
  }
};
