import type { MermaidConfig } from 'mermaid';
import { isRecord } from '../../format/members';
import type { DrawRequest } from '../diagram/drawing';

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

/** Mermaid's whole config for one diagram. `defaults` is Mermaid's own. */
export function configFor(request: DrawRequest, defaults: MermaidConfig): MermaidConfig {
  const { options, theme, limits } = request;
  const config: Record<string, unknown> = { handDrawnSeed: 1, ...options };
  if (theme === 'dark' && options.theme === undefined) {
    config.theme = 'dark';
    // Some types of diagram have a default theme of their own.
    for (const [type, section] of Object.entries(defaults)) {
      if (isRecord(section) && typeof section.theme === 'string') {
        const own = options[type];
        config[type] = { theme: DARK_THEMES[section.theme], ...(isRecord(own) && own) };
      }
    }
  }
  const locked = { ...LOCKED, maxEdges: limits.diagramMaxEdges };
  return { ...config, ...locked, secure: ['secure', ...Object.keys(locked)] };
}
