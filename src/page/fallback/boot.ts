/** The only code that an output holds as it is. It starts a runtime, once a page. */

import { unpack } from './packing/unpack';

/** The build fills these in. */
declare const TAG: string;
declare const PACKED: string;

if (!customElements.get(TAG)) {
  new Function('TAG', 'unpack', unpack(PACKED))(TAG, unpack);
}
