import plugin from '@mermaid-js/mermaid-zenuml';

// ZenUML reads its preferences as it starts, and in a sandbox the real storage throws.
Object.defineProperty(globalThis, 'localStorage', { value: { getItem: () => null } });

async function loader() {
  const loaded = await plugin.loader();
  // These are for its interactive editor. They ask for a font, and would restyle other diagrams.
  document.querySelectorAll('head > style').forEach(style => style.remove());
  return loaded;
}

Object.assign(globalThis, { zenuml: { ...plugin, loader } });
