import { element } from '../../browser/dom';
import type { Content } from './content';

/** Defines the globals of a bundled library, from the CDN. */
export async function loadLibrary({ cdn, libraries }: Content, name: string): Promise<void> {
  const files = await Promise.all(
    (libraries[name] ?? []).map(async ([path, integrity]) => {
      const response = await fetch(cdn + path, { integrity }).catch(() => {
        throw new Error(
          `Could not load ${cdn + path}: it cannot be reached, or does not match its integrity hash.`
        );
      });
      return { path, text: await response.text() };
    })
  );
  // flowchart.js is published only as CommonJS modules. They come in the order that they need.
  const modules: Record<string, unknown> = {};
  const require = (id: string) =>
    id === 'raphael' ? Reflect.get(window, 'Raphael') : modules[nameOf(id)];
  for (const { path, text } of files) {
    if (path.startsWith('flowchart.js@')) {
      const module = { exports: {} };
      new Function('module', 'require', text)(module, require);
      modules[nameOf(path)] = module.exports;
    } else {
      document.head.append(element('script', { text }));
    }
  }
  if (name === 'wavedrom') {
    const { wavedrom, WaveSkin } = window as unknown as Record<string, Record<string, unknown>>;
    const pageNames = {
      ProcessAll: wavedrom?.processAll,
      RenderWaveForm: wavedrom?.renderWaveForm
    };
    Object.assign(window, { WaveDrom: { ...wavedrom, ...pageNames, waveSkin: WaveSkin } });
  }
}

function nameOf(path: string): string {
  return path.replace(/.*\/|\.js$/g, '');
}
