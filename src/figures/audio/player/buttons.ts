import { element } from '../../../browser/dom';

const SVG = 'http://www.w3.org/2000/svg';
const SPEAKER = 'M2 6h2.5L8 3v10L4.5 10H2z';
const LENS = 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0zM10.3 10.3 14 14M5 7h4';

/** Strokes on a grid of 16. */
const ICONS = {
  play: 'M5 3v10l8-5z',
  pause: 'M4.5 3.5H6v9H4.5zM10 3.5h1.5v9H10z',
  back: 'M7.5 4v8L2 8zM14 4v8L8.5 8z',
  forward: 'M8.5 4v8L14 8zM2 4v8l5.5-4z',
  sound: `${SPEAKER}M10.5 6a3 3 0 0 1 0 4M12.5 4a6 6 0 0 1 0 8`,
  muted: `${SPEAKER}M10.5 6l4 4M14.5 6l-4 4`,
  'zoom-in': `${LENS}M7 5v4`,
  'zoom-out': LENS,
  fit: 'M2 3v10M14 3v10M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2'
};

type Icon = keyof typeof ICONS;

export function iconButton(icon: Icon, label: string, onclick: () => void): HTMLButtonElement {
  const button = element('button', { type: 'button', onclick });
  setIconButton(button, icon, label);
  return button;
}

export function setIconButton(button: HTMLButtonElement, icon: Icon, label: string): void {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', ICONS[icon]);
  Object.assign(button, { title: label, ariaLabel: label }).replaceChildren(svg);
}
