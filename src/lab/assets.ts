import type { AssetSource } from '../browser/assets';
import { has } from './drawings/cache';
import { shared } from './shared';

declare const __webpack_public_path__: string;

/** The project's own scripts, which JupyterLab serves. With a version in a URL, the browser keeps the file. */
export const assetSource: AssetSource = {
  asset: name => `${__webpack_public_path__}assets/${name}?v=${ASSETS_VERSION}`,
  drawings: { has },
  settings: () => shared.settings
};
