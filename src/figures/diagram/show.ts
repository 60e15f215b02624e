import { assetBlob } from '../../browser/assets';
import type { Host, ThemeName } from '../../browser/host';
import { problemOf } from '../../browser/problem';
import { turn } from '../../browser/queue';
import { childController } from '../../browser/signal';
import type { FigurePayload } from '../../format/payload';
import type { FigureContext, FigureView } from '../figure';
import { exportActions } from './actions';
import { checkLimit, type Library } from './drawing';
import { pictureOf, standalone } from './export';
import { draw } from './scheduler';
import { sheetOf, type Sheet } from './sheet';
import { createView } from './view';

export interface Language {
  /** What a diagram without a title is called. */
  label: string;
  library: Library;
  /** Further scripts for the library, each with a pattern for the sources that need it. */
  plugins?: Record<string, RegExp>;
  /** Whether this source always gives the same drawing, which may then be kept. */
  isRepeatable?(source: string): boolean;
  /** The source to draw, where that is not the figure's own. */
  prepare?(figure: FigurePayload, context: FigureContext): Promise<string>;
  /** Gives what makes the nodes of each drawing call the kernel. */
  clickable?(context: FigureContext): Promise<(svg: SVGSVGElement) => void>;
}

/** Draws a diagram, and again whenever the theme changes. */
export async function showDiagram(
  language: Language,
  figure: FigurePayload,
  context: FigureContext
): Promise<FigureView> {
  const { node, host, trusted, signal } = context;
  const { library, label } = language;
  checkLimit(figure.source.length, 'diagramMaxCharacters', host.settings());
  const source = (await language.prepare?.(figure, context)) ?? figure.source;

  async function sheetIn(theme: ThemeName, signal: AbortSignal): Promise<Sheet> {
    const { diagramMaxCharacters, diagramMaxEdges, diagramMaxElements } = host.settings();
    const limits = { diagramMaxCharacters, diagramMaxEdges, diagramMaxElements };
    const asked = { source, options: figure.options, theme, trusted, limits };
    const afresh = async () => {
      const plugins = await pluginsFor(figure.source, language, host);
      const request = { ...asked, timeout: host.settings().diagramTimeout, plugins };
      return draw({ library, request, host, node, signal });
    };
    const kept = language.isRepeatable?.(source) ? host.drawings : undefined;
    const drawing = await (kept?.through(figure.source, { library, ...asked }, afresh) ?? afresh());
    signal.throwIfAborted();
    return sheetOf(drawing, { theme, label, alt: figure.alt });
  }

  await turn(node, signal);
  let shown = await sheetIn(host.theme().name, signal);
  const exported = async (theme: ThemeName) =>
    theme === shown.theme ? shown : sheetIn(theme, signal);
  const view = createView(figure, context, say =>
    exportActions({ sheet: () => shown, source: figure.source, host, say })
  );
  const isClickable = figure.calls?.includes('click') && !host.pictureOnly;
  const addClicks = isClickable ? await language.clickable?.(context) : undefined;
  const show = () => {
    // An export has no buttons.
    const svg = addClicks ? (shown.svg.cloneNode(true) as SVGSVGElement) : shown.svg;
    view.show({ ...shown, svg });
    addClicks?.(svg);
  };
  show();

  let redrawing: AbortController | undefined;
  async function followTheme(): Promise<void> {
    redrawing?.abort();
    const theme = host.theme().name;
    if (theme === shown.theme) {
      return;
    }
    const attempt = (redrawing = childController(signal));
    try {
      await turn(node, attempt.signal);
      shown = await sheetIn(theme, attempt.signal);
      show();
    } catch (error) {
      if (!attempt.signal.aborted) {
        context.report(problemOf(error));
      }
    }
  }
  host.onTheme(() => void followTheme(), signal);
  void followTheme();

  return {
    actions: view.actions,
    svg: async theme => standalone(await exported(theme)),
    picture: async theme => pictureOf(await exported(theme), view.fixedHeight())
  };
}

async function pluginsFor(source: string, { plugins = {} }: Language, host: Host) {
  const needed = Object.entries(plugins).filter(([, pattern]) => pattern.test(source));
  const loading = needed.map(async ([name]) => [name, await assetBlob(host, name)] as const);
  return Object.fromEntries(await Promise.all(loading));
}
