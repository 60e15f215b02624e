/** Finds the addresses that reach the page as markup or as CSS, such as through `innerHTML`. */

import type { Setting } from '../stage';
import type { Elements } from './elements';
import type { Router } from './router';
import { StyleRouter } from './styles';
import { FILE_ATTRIBUTES } from './uses';

const NAMES = [...Object.keys(FILE_ATTRIBUTES), 'style'];
const SELECTOR =
  '[src], [srcset], [poster], object, [background], link, image, use, feImage, [style*="url(" i], style';

export function observeRequests(setting: Setting, router: Router, elements: Elements): void {
  const styles = new StyleRouter(setting, router);
  const observer = new MutationObserver(records => {
    for (const { type, target, attributeName, addedNodes } of records) {
      if (type === 'attributes') {
        const node = target as Element;
        const name = node.hasAttribute(attributeName!) ? attributeName! : `xlink:${attributeName}`;
        elements.review(node, name);
      } else if ((target as Element).localName === 'style') {
        styles.review(target);
      }
      addedNodes.forEach(node => node instanceof Element && reviewAll(node));
    }
  });

  function reviewAll(top: Element): void {
    const inside = top.firstElementChild ? top.querySelectorAll(SELECTOR) : [];
    for (const node of top.matches(SELECTOR) ? [top, ...inside] : inside) {
      NAMES.forEach(name => elements.review(node, name));
      if (node.localName === 'style') {
        styles.review(node);
      }
    }
  }

  function observe(root: Document | ShadowRoot): void {
    const attributeFilter = NAMES;
    observer.observe(root, { subtree: true, childList: true, attributeFilter });
    // An element's `error` does not leave its shadow root.
    (root === document ? window : root).addEventListener(
      'error',
      event => elements.onError(event),
      true
    );
  }

  observe(document);
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (init) {
    const root = attachShadow.call(this, init);
    observe(root);
    return root;
  };
}
