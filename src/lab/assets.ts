import type { AssetSource } from '../browser/assets';
import { has } from './drawings/cache';
import { shared } from './shared';

declare const __webpack_public_path__: string;
/** A hash that the build fills in. With it in a URL, the server lets the browser keep the file. */
declare const ASSETS_VERSION: string;

/** The project's own scripts, which JupyterLab serves with the extension. */
export const assetSource: AssetSource = {
  asset: name => `${__webpack_public_path__}assets/${name}?v=${ASSETS_VERSION}`,
  drawings: { has },
  settings: () => shared.settings
};
