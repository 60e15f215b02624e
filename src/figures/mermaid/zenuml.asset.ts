import plugin from '@mermaid-js/mermaid-zenuml';
import type { Mermaid } from 'mermaid';

declare const mermaid: Mermaid;

// ZenUML reads its preferences as it starts, and in a sandbox the real storage throws.
Object.defineProperty(globalThis, 'localStorage', { value: { getItem: () => null } });

async function loader() {
  const loaded = await plugin.loader();
  // These are for its interactive editor. They ask for a font, and would restyle other diagrams.
  document.querySelectorAll('head > style').forEach(style => style.remove());
  return loaded;
}

// A plugin that loads lazily is registered before this returns.
void mermaid.registerExternalDiagrams([{ ...plugin, loader }]);
