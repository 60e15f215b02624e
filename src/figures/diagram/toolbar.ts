import { element } from '../../browser/dom';
import { onAbort } from '../../browser/signal';
import type { ActionName } from '../figure';
import type { Actions } from './actions';
import type { Zoom } from './zoom';

const LABELS: Record<ActionName, string> = {
  'zoom-out': 'Zoom out',
  'zoom-in': 'Zoom in',
  fit: 'Fit to view',
  'full-screen': 'Full screen',
  'copy-image': 'Copy image',
  'copy-source': 'Copy source',
  'download-svg': 'Download SVG',
  'download-png': 'Download PNG',
  'save-svg': 'Save SVG beside the notebook',
  'save-png': 'Save PNG beside the notebook'
};

/** Strokes on a 16 by 16 grid. */
const ICONS = {
  'zoom-out': 'M3.5 8h9',
  'zoom-in': 'M3.5 8h9M8 3.5v9',
  fit: 'M2 5.5V3h3M11 3h3v2.5M14 10.5V13h-3M5 13H2v-2.5M5.5 6.5h5v3h-5z',
  'full-screen': 'M9.5 2.5h4v4M13.5 2.5l-4 4M6.5 13.5h-4v-4M2.5 13.5l4-4',
  export: 'M8 2.5v7.5M5 7l3 3 3-3M3 11v2.5h10V11'
};

const MENU = [
  'copy-image',
  'copy-source',
  'download-svg',
  'download-png',
  'save-svg',
  'save-png'
] as const;

/** Milliseconds that a message stays: a moment, and the time to read each character. */
const MESSAGE_TIME = { least: 2000, perCharacter: 60 };

/** Adds the toolbar to `box`. It shows while the pointer or the focus is there. */
export function createToolbar(box: HTMLElement, actions: Actions, zoom: Zoom, signal: AbortSignal) {
  const tool = (name: keyof typeof ICONS & ActionName) => {
    const run = actions[name];
    return run ? [iconButton(ICONS[name], LABELS[name], run)] : [];
  };
  const natural = button('Natural size', () => zoom.to(1));
  natural.append('1:1');
  const toolbar = element(
    'div',
    { className: 'jp-Diagram-toolbar', role: 'toolbar', ariaLabel: 'Diagram' },
    ...tool('zoom-out'),
    ...tool('zoom-in'),
    natural,
    ...tool('fit'),
    ...tool('full-screen'),
    ...exportMenu(actions)
  );
  moveFocus(toolbar, 'ArrowLeft', 'ArrowRight');
  const status = element('div', { className: 'jp-Diagram-status', role: 'status' });
  box.append(toolbar, status);

  let timer: ReturnType<typeof setTimeout> | undefined;
  onAbort(signal, () => clearTimeout(timer));
  return {
    say(message: string): void {
      status.textContent = message;
      clearTimeout(timer);
      const time = MESSAGE_TIME.least + MESSAGE_TIME.perCharacter * message.length;
      timer = setTimeout(() => status.replaceChildren(), time);
    }
  };
}

function button(label: string, run: () => unknown): HTMLButtonElement {
  return element('button', {
    type: 'button',
    title: label,
    ariaLabel: label,
    onclick: () => run()
  });
}

function iconButton(strokes: string, label: string, run: () => unknown): HTMLButtonElement {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="none" stroke="#000" ' +
    `stroke-width="1.4" stroke-linecap="round" stroke-linejoin="round"><path d="${strokes}"/></svg>`;
  const icon = element('span', { className: 'jp-Diagram-icon' });
  icon.style.maskImage = `url("data:image/svg+xml,${encodeURIComponent(svg)}")`;
  const node = button(label, run);
  node.append(icon);
  return node;
}

/** A popover, since an output clips whatever else leaves it. */
function exportMenu(actions: Actions): HTMLElement[] {
  const menu = element('div', { className: 'jp-Diagram-menu', role: 'menu', popover: 'auto' });
  // In a shadow root the browser does not give the focus back.
  const close = () => {
    opener.focus();
    menu.hidePopover();
  };
  for (const name of MENU.filter(name => actions[name])) {
    const onclick = () => {
      close();
      void actions[name]?.();
    };
    menu.append(element('button', { type: 'button', role: 'menuitem', onclick }, LABELS[name]));
  }
  menu.firstElementChild?.setAttribute('autofocus', '');
  moveFocus(menu, 'ArrowUp', 'ArrowDown');
  menu.addEventListener('keydown', event => {
    if (event.key === 'Escape') {
      event.stopPropagation();
      close();
    }
  });

  const opener = iconButton(ICONS.export, 'Copy, download or save', () => {
    const { top, right, bottom } = opener.getBoundingClientRect();
    const below = bottom < innerHeight * 0.7;
    menu.style.right = `${document.documentElement.clientWidth - right}px`;
    menu.style.top = below ? `${bottom + 4}px` : 'auto';
    menu.style.bottom = below ? 'auto' : `${innerHeight - top + 4}px`;
  });
  opener.ariaHasPopup = 'menu';
  opener.popoverTargetElement = menu;
  return [opener, menu];
}

/** Lets two keys move the focus around the buttons of `group`. */
function moveFocus(group: HTMLElement, previous: string, next: string): void {
  group.addEventListener('keydown', event => {
    const step = Number(event.key === next) - Number(event.key === previous);
    if (step !== 0) {
      event.preventDefault();
      event.stopPropagation();
      const buttons = [...group.querySelectorAll<HTMLElement>(':scope > button')];
      const index = buttons.findIndex(node => node === event.target);
      buttons.at((index + step) % buttons.length)?.focus();
    }
  });
}
