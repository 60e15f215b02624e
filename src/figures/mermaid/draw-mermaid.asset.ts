import type { Mermaid } from 'mermaid';
import type { ThemeName } from '../../browser/host';
import type { Drawing, DrawRequest } from '../diagram/drawing';
import { isDark, parseColour } from '../diagram/frame/colour';
import { darken } from '../diagram/frame/darken';
import { finish } from '../diagram/frame/finish';
import { serve } from '../diagram/frame/serve';
import { configFor, hasTheme, withDarkThemes } from './config';
import { explain } from './mistakes/explain';
import { keepRows, withLateMath } from './math';
import { runInParts } from './parts';
import { linkTasks, titleOf, touchUp, touchUpDark } from './touch-up';

declare const mermaid: Mermaid;

/** Each diagram has a shadow root to itself, so one id serves them all. */
const ID = 'diagram';
/** These types have fixed colours. */
const IGNORES_THEME = /^(zenuml|c4)$/;
/** These measure every label, and their light themes are readable. */
const WELL_BEHAVED = /^(flowchart|sequence|class|state|er$)/;
const HAS_COLOURS = /fill|rect |box |theme/i;

// C4 diagrams wrap at the width of the screen.
Object.defineProperty(screen, 'availWidth', { value: 1440 });
// The frame refuses the click handlers of actors anyway, but with an error in the console.
SVGGElement.prototype.setAttribute = function (name, value) {
  if (name !== 'onclick') {
    Element.prototype.setAttribute.call(this, name, value);
  }
};

serve(draw, runInParts);

async function draw(request: DrawRequest): Promise<Drawing> {
  const { source, options, theme, limits } = request;
  // This replaces the whole config, so nothing of the last diagram's is left.
  mermaid.initialize(configFor(options, request));
  const type = typeOf(source);
  const chosen = hasTheme(options) || (await choosesTheme(source));
  if (theme === 'dark' && !chosen && !IGNORES_THEME.test(type)) {
    mermaid.initialize(
      configFor(withDarkThemes(options, mermaid.mermaidAPI.defaultConfig), request)
    );
  }
  const hasLateMath = type === 'sequence' && source.includes('$$');
  const svg = await (hasLateMath ? withLateMath(() => render(source)) : render(source)).catch(
    async error => {
      throw await explain(error, request, { parse: mermaid.parse, render });
    }
  );

  const scheme = chosen ? chosenScheme() : theme;
  touchUp(svg);
  if (type === 'gantt' && source.includes('href')) {
    linkTasks(svg, await taskLinks(source));
  }
  if (scheme === 'dark' && IGNORES_THEME.test(type)) {
    darken(svg, '.c4-shape *');
  } else if (scheme === 'dark' && !chosen) {
    touchUpDark(svg);
  }
  const unclip = !WELL_BEHAVED.test(type);
  const repair = !chosen && (unclip || scheme === 'dark' || HAS_COLOURS.test(source));
  return finish(svg, { scheme, limits, title: titleOf(svg), unclip, repair });
}

async function render(source: string): Promise<SVGSVGElement> {
  const { svg: markup } = await mermaid.render(ID, keepRows(source));
  const svg = new DOMParser().parseFromString(markup, 'text/html').querySelector('svg');
  if (!svg) {
    throw new Error('it came out empty.');
  }
  return svg;
}

async function taskLinks(source: string): Promise<Map<string, string>> {
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
  return (db as { getLinks(): Map<string, string> }).getLinks();
}

function typeOf(source: string): string {
  try {
    return mermaid.detectType(source);
  } catch {
    // Rendering fails too, and explains it.
    return '';
  }
}

/** Whether the front matter or a directive names a theme. */
async function choosesTheme(source: string): Promise<boolean> {
  const parsed =
    /theme["']?\s*:/.test(source) && (await mermaid.parse(source, { suppressErrors: true }));
  return parsed && hasTheme(parsed.config);
}

function chosenScheme(): ThemeName {
  const { background, darkMode } = mermaid.mermaidAPI.getConfig().themeVariables ?? {};
  const paper = parseColour(String(background));
  return darkMode === true || (paper && isDark(paper)) ? 'dark' : 'light';
}
