const UNSEEN = 'script, style, link, template, base, meta, title, htmlscript-late';

export function hasContent(node: Element): boolean {
  return node.querySelector(`:not(${UNSEEN})`) !== null;
}

/** Whether there is nothing yet to measure. Each measurement after a change costs a layout. */
export function isBlank(root: HTMLElement): boolean {
  return !root.hasChildNodes() && root.parentNode?.childNodes.length === 1;
}

/**
 * Gives `rootEl` a height where its content has none of its own, such as a map. Takes its height
 * away where the content went to `body` instead, and would come below an empty box.
 * False if it is hidden: it has no size then, and stays as it was.
 */
export function fitRoot(root: HTMLElement, settled: boolean, outer: Element): boolean {
  const mark = (value = '') => {
    if (root.dataset.htmlscriptRoot !== value) {
      root.dataset.htmlscriptRoot = value;
    }
  };
  const before = root.dataset.htmlscriptRoot;
  if (!settled && isBlank(root)) {
    mark('heightless');
    return true;
  }
  mark('');
  if (outer.getBoundingClientRect().width === 0) {
    mark(before);
    return false;
  }
  const beside = [...(root.parentElement?.children ?? [])]
    .filter(node => node !== root && !/absolute|fixed/.test(getComputedStyle(node).position))
    .reduce((sum, node) => sum + node.getBoundingClientRect().height, 0);
  if (beside > 0 && (!hasContent(root) || beside >= root.clientHeight)) {
    mark('unused');
  }
  if (root.clientHeight === 0 && (hasContent(root) || (!settled && beside === 0))) {
    mark('heightless');
  }
  return true;
}

/** The height of a box, with its margins and with what overflows it. */
export function outerHeight(body: HTMLElement): number {
  const { marginTop, marginBottom } = getComputedStyle(body);
  const inside = Math.max(body.getBoundingClientRect().height, body.scrollHeight);
  return parseFloat(marginTop) + inside + parseFloat(marginBottom);
}
