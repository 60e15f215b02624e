import { element } from '../../../browser/dom';
import type { FigurePayload } from '../../../format/payload';
import type { FigureContext } from '../../figure';
import { paletteOf, type Palette } from '../drawing/palette';
import type { Options } from '../options';
import { keepKeys } from './keys';
import css from './player.css';

/** The box that the player is in. It follows the theme. */
export interface Shell {
  /** The host of the shadow root that holds `box`. */
  holder: HTMLElement;
  box: HTMLElement;
  /** Tells the reader how an action went. */
  say(message: string): void;
  /** The same object until the theme changes. */
  palette(): Palette;
}

export function createShell(
  figure: FigurePayload,
  options: Options,
  name: string,
  { host, signal }: FigureContext
): Shell {
  const box = element('div', {
    className: 'jp-HtmlScript-player',
    role: 'group',
    ariaLabel: figure.alt ?? name,
    ariaRoleDescription: 'audio player'
  });
  box.style.width = figure.width ?? options.width ?? '';
  box.style.minHeight = figure.height ?? '';
  const status = element('div', { role: 'status' });
  const holder = element('div');
  keepKeys(holder, signal);
  holder.attachShadow({ mode: 'open' }).append(element('style', {}, css), box, status);

  let palette: Palette;
  const applyTheme = () => {
    const theme = host.theme();
    palette = paletteOf(theme);
    holder.style.colorScheme = theme.name;
    Object.entries(palette).forEach(([name, color]) =>
      holder.style.setProperty(`--${name}`, color)
    );
  };
  host.onTheme(applyTheme, signal);
  applyTheme();
  const say = (message: string) => {
    const note = element('span', { onanimationend: () => note.remove() }, message);
    status.replaceChildren(note);
  };
  return { holder, box, say, palette: () => palette };
}
