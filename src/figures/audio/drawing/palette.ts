import type { Theme } from '../../../browser/host';

/** Each colour's JupyterLab variable, then its light and dark value where there is none. */
const COLORS = {
  background: ['--jp-layout-color0', '#fff', '#111'],
  hover: ['--jp-layout-color2', '#eee', '#424242'],
  border: ['--jp-border-color2', '#e0e0e0', '#424242'],
  text: ['--jp-ui-font-color1', '#212121', '#ddd'],
  faint: ['--jp-inverse-layout-color3', '#616161', '#bdbdbd'],
  accent: ['--jp-brand-color1', '#1976d2', '#2196f3'],
  played: ['--jp-inverse-layout-color4', '#757575', '#9e9e9e']
} as const;

export type Palette = Record<keyof typeof COLORS, string>;

export function paletteOf({ name, variables }: Theme): Palette {
  const entries = Object.entries(COLORS).map(([color, [variable, light, dark]]) => [
    color,
    variables[variable]?.trim() || (name === 'dark' ? dark : light)
  ]);
  return Object.fromEntries(entries);
}

export const FONT = 'system-ui, sans-serif';
export const REGION_COLOR = 'rgb(255 152 0 / 25%)';
export const MARKER_COLOR = '#f57c00';
