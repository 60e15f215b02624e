/** Font Awesome, for labels such as `fa:fa-car`. */

import { icons as older } from '@iconify-json/fa';
import { icons as solid } from '@iconify-json/fa7-solid';
import type { Mermaid } from 'mermaid';

declare const mermaid: Mermaid;

/** Each set has a default size of its own. */
function sized({ icons, width, height }: typeof solid) {
  return Object.entries(icons).map(([name, icon]) => [name, { width, height, ...icon }] as const);
}

// Version 4 has the brands, and the names that most diagrams were written with.
const icons = {
  prefix: 'fa',
  icons: Object.fromEntries([...sized(solid), ...sized(older)]),
  aliases: older.aliases
};

mermaid.registerIconPacks(['fa', 'fab', 'fal', 'far', 'fas'].map(name => ({ name, icons })));
