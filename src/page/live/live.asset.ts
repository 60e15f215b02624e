/**
 * The runtime on a published page. Outputs and what they need are custom elements, so they work
 * in whatever order and by whatever means the page inserts them.
 */

import outputCss from '../../../style/output.css';
import { element } from '../../browser/dom';
import { themeRule } from '../lab-theme';
import { LiveOutput } from './output';
import { Part } from './parts';

// A page that joins several notebooks runs this once for each.
if (!customElements.get('htmlscript-output')) {
  const themes = (['light', 'dark'] as const).map(name =>
    themeRule(name, `htmlscript-output[data-theme=${name}]`)
  );
  document.head.append(element('style', {}, ...themes, outputCss));
  customElements.define('htmlscript-part', Part);
  customElements.define('htmlscript-output', LiveOutput);
}
