import type { ThemeName } from '../../../browser/host';
import { problemOf } from '../../../browser/problem';
import type { Picture } from '../../../format/picture';
import { exportActions, type Actions, type Exportable } from '../../diagram/actions';
import type { Sheet } from '../../diagram/sheet';

interface Pictured extends Omit<Exportable, 'sheet'> {
  picture(theme: ThemeName): Promise<Picture>;
  /** What its files are named after. */
  title: string;
}

const SVG = 'http://www.w3.org/2000/svg';

/** The ways to take a diagram elsewhere, applied to the player's picture. */
export function pictureActions({ picture, title, source, host, say }: Pictured): Actions {
  let sheet: Sheet;
  const all = exportActions({ sheet: () => sheet, source, host, say });
  const actions: Actions = { 'copy-source': all['copy-source'] };
  for (const name of ['copy-image', 'download-png', 'save-png'] as const) {
    const run = all[name];
    if (run) {
      actions[name] = async () => {
        const theme = host.theme().name;
        try {
          sheet = sheetOf(await picture(theme), title, theme);
          await run();
        } catch (error) {
          say(problemOf(error).message);
        }
      };
    }
  }
  return actions;
}

function sheetOf({ png, width, height }: Picture, title: string, theme: ThemeName): Sheet {
  const svg = document.createElementNS(SVG, 'svg');
  const image = svg.appendChild(document.createElementNS(SVG, 'image'));
  image.setAttribute('href', `data:image/png;base64,${png}`);
  svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
  for (const node of [svg, image]) {
    node.setAttribute('width', String(width));
    node.setAttribute('height', String(height));
  }
  return { svg, width, height, title, name: title, theme, scheme: theme };
}
