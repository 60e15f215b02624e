import { forDarkPaper, formatColour, parseColour } from './colour';

const DECLARATION = /\b(fill|stroke|color)\s*:\s*([^;}!]+)/g;

/** Recolours `root` for dark paper, and all in it but what matches `except`. */
export function darken(root: Element, except = ':not(*)'): void {
  const coloured = root.querySelectorAll(`:is([fill], [stroke], [style], style):not(${except})`);
  for (const node of [root, ...coloured]) {
    rewrite(node, 'fill', darkColour);
    rewrite(node, 'stroke', darkColour);
    rewrite(node, 'style', darkCss);
    if (node.localName === 'style') {
      node.textContent = darkCss(node.textContent);
    }
  }
  if (!root.hasAttribute('fill')) {
    root.setAttribute('fill', darkColour('black'));
  }
}

function rewrite(node: Element, attribute: string, change: (value: string) => string): void {
  const value = node.getAttribute(attribute);
  if (value) {
    node.setAttribute(attribute, change(value));
  }
}

function darkCss(css: string): string {
  return css.replace(
    DECLARATION,
    (_, name: string, value: string) => `${name}:${darkColour(value)}`
  );
}

function darkColour(css: string): string {
  const colour = parseColour(css);
  return colour ? formatColour(forDarkPaper(colour)) : css;
}
