import type { MermaidConfig } from 'mermaid';
import { fieldsOf, isRecord } from '../../format/members';
import { PAPER, type DrawRequest } from '../diagram/drawing';

type Config = Record<string, unknown>;

/** Neither a figure's options nor its source can change these. */
const LOCKED = {
  securityLevel: 'strict',
  startOnLoad: false,
  suppressErrorRendering: true,
  arrowMarkerAbsolute: false,
  // The page has checked the size already, before it added images.
  maxTextSize: Infinity,
  dompurifyConfig: undefined
} satisfies MermaidConfig;

const DARK_THEMES: Record<string, string> = {
  default: 'dark',
  neo: 'neo-dark',
  redux: 'redux-dark',
  'redux-color': 'redux-dark-color'
};

/** The first colours of Mermaid's dark theme are nearly black, and vanish on dark paper. */
const DARK_PALETTE = [
  '#3d6fb4',
  '#a8562c',
  '#2f7f5b',
  '#9a4a8c',
  '#86701c',
  '#2b7a88',
  '#b04a56',
  '#6558b5',
  '#5a7a28',
  '#80604a',
  '#5a6b7d',
  '#a0507a'
];

/** Variables such as `pie1`, `pie2` and so on, one for each of `colours`. */
function series(name: string, colours: string[], first = 0): Config {
  return Object.fromEntries(colours.map((colour, index) => [name + (first + index), colour]));
}

const DARK_VARIABLES = {
  ...series('cScale', DARK_PALETTE),
  ...series('pie', DARK_PALETTE, 1),
  // The root of a mind map has this colour too.
  git0: '#3d6fb4',
  gitBranchLabel0: '#ffffff',
  background: PAPER.dark,
  taskBkgColor: '#3d6fb4',
  activeTaskBkgColor: '#2b7a88',
  doneTaskBkgColor: '#4a4f57',
  critBkgColor: '#b04a56',
  excludeBkgColor: '#2a2a2a',
  taskTextDarkColor: '#eeeeee',
  radar: { axisColor: '#999999', graticuleOpacity: 0.06 },
  pieOpacity: '1',
  treeView: { labelColor: '#cccccc', lineColor: '#cccccc', iconColor: '#90a4ae' }
};

/** About one match an edge, in any type of graph. */
const EDGE = /[-=.~]{2,}|&/g;
const MANY_EDGES = 300;
/** To keep nodes in the source's order, ELK takes time with the cube of their number. */
const QUICK_ELK = { considerModelOrder: 'NONE' };

/** Mermaid's whole config for one diagram, in Mermaid's own light themes. */
export function configFor(options: Config, { source, limits }: DrawRequest): MermaidConfig {
  const locked = { ...LOCKED, maxEdges: limits.diagramMaxEdges };
  const isLarge = (source.match(EDGE)?.length ?? 0) > MANY_EDGES;
  return {
    handDrawnSeed: 1,
    ...options,
    ...(isLarge && under(options, 'elk', QUICK_ELK)),
    ...locked,
    secure: ['secure', ...Object.keys(locked)]
  };
}

/** The section `key` of `options`, with `ours` for what it leaves out. */
function under(options: Config, key: string, ours: Config): Config {
  return { [key]: { ...ours, ...fieldsOf(options[key]) } };
}

/** `options` with the dark twin of each theme in Mermaid's `defaults`. */
export function withDarkThemes(options: Config, defaults: MermaidConfig): Config {
  // Some types of diagram have a default theme of their own.
  const sections = Object.entries(defaults).map(([type, section]) =>
    namesTheme(section) ? under(options, type, { theme: DARK_THEMES[section.theme] }) : {}
  );
  const dark = { theme: 'dark', ...under(options, 'themeVariables', DARK_VARIABLES) };
  return Object.assign({}, options, dark, ...sections);
}

/** Whether `config` sets a theme, for all types of diagram or for one. */
export function hasTheme(config: object): boolean {
  return [config, ...Object.values(config)].some(namesTheme);
}

function namesTheme(section: unknown): section is { theme: string } {
  return isRecord(section) && typeof section.theme === 'string';
}
