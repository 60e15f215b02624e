/**
 * The runtime on a published page. Outputs and what they need are custom elements, so they work
 * in whatever order and by whatever means the page inserts them.
 */

import { outputStyle } from '../page-host';
import { LiveOutput } from './output';
import { Part } from './parts';

// A page that joins several notebooks runs this once for each.
if (!customElements.get('htmlscript-output')) {
  document.head.append(outputStyle('htmlscript-output'));
  customElements.define('htmlscript-part', Part);
  customElements.define('htmlscript-output', LiveOutput);
}
