import { element } from '../../browser/dom';
import type { FigurePayload } from '../../format/payload';
import type { FigureContext } from '../figure';
import type { Actions } from './actions';
import { withoutFetches } from './css';
import { PAPER } from './drawing';
import { listenToGestures } from './gestures';
import { listenToLinks } from './links';
import type { Sheet } from './sheet';
import sheetCss from './sheet.css';
import { createToolbar } from './toolbar';
import viewCss from './view.css';
import { createZoom } from './zoom';

export interface View {
  actions: Actions;
  show(sheet: Sheet): void;
  /** The figure's `height` in pixels, if it has one. */
  fixedHeight(): number | undefined;
}

const styles = new Map<string, CSSStyleSheet>();

/**
 * The box around a diagram. The SVG has a shadow root to itself, inside a box that contains it,
 * so its CSS reaches neither the toolbar nor the page.
 */
export function createView(
  figure: FigurePayload,
  { node, host, signal }: FigureContext,
  exportActions: (say: (message: string) => void) => Actions
): View {
  const paper = element('div', { className: 'jp-Diagram-paper' });
  const stage = element('div', { className: 'jp-Diagram-stage' }, paper);
  const viewport = element('div', { className: 'jp-Diagram-viewport', tabIndex: 0 }, stage);
  const box = element('div', { className: 'jp-Diagram' }, viewport);
  viewport.role = 'figure';
  box.style.width = figure.width ?? '';
  if (figure.height) {
    box.classList.add('jp-mod-fixed');
    // The diagram's CSS inherits this, and could use it as an image.
    box.style.setProperty('--height', withoutFetches(figure.height));
  }
  const paperRoot = shadowOf(paper, sheetCss);
  listenToLinks(paperRoot, host, signal);
  const zoom = createZoom({ box, viewport, stage });

  const actions: Actions = {
    'zoom-in': () => zoom.step(1),
    'zoom-out': () => zoom.step(-1),
    fit: zoom.fit,
    ...exportActions(message => controls().say(message))
  };
  if (document.fullscreenEnabled) {
    actions['full-screen'] = () => {
      controls();
      return box.matches(':fullscreen') ? document.exitFullscreen() : box.requestFullscreen();
    };
  }

  // Most diagrams are never touched, so their controls are made on first approach.
  let toolbar: ReturnType<typeof createToolbar> | undefined;
  function controls() {
    if (!toolbar) {
      toolbar = createToolbar(box, actions, zoom, signal);
      listenToGestures({ box, viewport }, actions, zoom, signal);
    }
    return toolbar;
  }
  box.addEventListener('pointerover', controls, { once: true });
  box.addEventListener('focusin', controls, { once: true });

  return {
    actions,
    show({ svg, name, width, height, scheme, theme }) {
      viewport.ariaLabel = name;
      box.dataset.theme = theme;
      stage.style.background = scheme === theme ? '' : PAPER[scheme];
      zoom.resize(width, height);
      paperRoot.replaceChildren(svg);
      if (!box.parentNode) {
        shadowOf(node, viewCss).append(box);
      }
    },
    fixedHeight: () =>
      parseFloat(figure.height ? getComputedStyle(viewport).height : '') || undefined
  };
}

/** All roots with the same `css` share one parsed sheet. */
function shadowOf(host: HTMLElement, css: string): ShadowRoot {
  let style = styles.get(css);
  if (!style) {
    style = new CSSStyleSheet();
    style.replaceSync(css);
    styles.set(css, style);
  }
  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [style];
  return root;
}
