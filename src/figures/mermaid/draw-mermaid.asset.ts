import type { ExternalDiagramDefinition, Mermaid } from 'mermaid';
import type { Drawing, DrawRequest } from '../diagram/drawing';
import { isDark, parseColour } from '../diagram/frame/colour';
import { darken } from '../diagram/frame/darken';
import { finish } from '../diagram/frame/finish';
import { serve } from '../diagram/frame/serve';
import { configFor } from './config';
import { explain } from './explain';

declare const mermaid: Mermaid;
declare const zenuml: ExternalDiagramDefinition | undefined;

/** Each diagram has a shadow root to itself, so one id serves them all. */
const ID = 'diagram';
/** These types ignore the theme. */
const LIGHT_ONLY = new Set(['zenuml', 'c4']);
/** These measure every label, and their light themes are readable. */
const WELL_BEHAVED = /^(flowchart|sequence|class|state|er$)/;

let plugins: Promise<void> | undefined;

serve(async (request: DrawRequest): Promise<Drawing> => {
  const { source, limits } = request;
  plugins ??= mermaid.registerExternalDiagrams(typeof zenuml === 'undefined' ? [] : [zenuml]);
  await plugins;
  const render = (text: string) => mermaid.render(ID, text);
  const configure = (theme = request.theme) =>
    mermaid.initialize(configFor({ ...request, theme }, mermaid.mermaidAPI.defaultConfig));

  configure();
  const type = typeOf(source);
  const lightOnly = LIGHT_ONLY.has(type);
  if (lightOnly) {
    configure('light');
  }
  const rendered = await render(source).catch(async error => {
    throw await explain(error, request, render);
  });

  const svg = parse(rendered.svg);
  const chosen = hasTheme(request);
  const scheme = chosen ? schemeOf(mermaid.mermaidAPI.getConfig()) : request.theme;
  if (lightOnly && scheme === 'dark') {
    darken(svg);
  }
  addTooltips(svg);
  const unclip = !WELL_BEHAVED.test(type);
  const repair = unclip || scheme === 'dark' || /fill|rect |box |theme/i.test(source);
  return finish(svg, { scheme, limits, title: titleOf(svg), unclip, repair });
});

function typeOf(source: string): string {
  try {
    return mermaid.detectType(source);
  } catch {
    // Rendering fails too, and explains it.
    return '';
  }
}

function parse(markup: string): SVGSVGElement {
  const svg = new DOMParser().parseFromString(markup, 'text/html').querySelector('svg');
  if (!svg) {
    throw new Error('Mermaid drew nothing.');
  }
  return svg;
}

function hasTheme({ source, options }: DrawRequest): boolean {
  return /\btheme["']?\s*:/.test(source + JSON.stringify(options));
}

function schemeOf({ themeVariables }: { themeVariables?: Record<string, unknown> }) {
  const background = parseColour(String(themeVariables?.background));
  return themeVariables?.darkMode === true || (background && isDark(background)) ? 'dark' : 'light';
}

/** Mermaid leaves a node's tooltip in an attribute, for a script of its own to show. */
function addTooltips(svg: SVGSVGElement): void {
  for (const node of svg.querySelectorAll('g[title]')) {
    const tooltip = document.createElementNS(svg.namespaceURI, 'title');
    tooltip.textContent = node.getAttribute('title');
    node.prepend(tooltip);
  }
}

function titleOf(svg: SVGSVGElement): string | undefined {
  const title =
    svg.querySelector(':scope > title') ??
    svg.querySelector(
      'text[class$="titleText" i], :is(:scope, :scope > g) > text[class$="title" i]'
    );
  return title?.textContent.trim() || undefined;
}
