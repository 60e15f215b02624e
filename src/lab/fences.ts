import type { IRenderMime } from '@jupyterlab/rendermime';
import { MessageLoop, type Message } from '@lumino/messaging';
import type { Widget } from '@lumino/widgets';
import { element } from '../browser/dom';
import type { Output } from '../runtime/output';
import { readDirective } from './directive';
import { createOutput, showSource } from './host';

interface Fence {
  payload: object;
  caption?: string;
  /** The code block that the figure stands in for. */
  block: Element;
}

interface Drawn extends Fence {
  output: Output;
  /** Holds the output and its caption. */
  box: HTMLElement;
}

const KINDS = ['mermaid', 'wavedrom', 'flowchart'] as const;
/** A name alone, as a MyST directive in braces, or as a Pandoc class. */
const LANGUAGE = /(?:^|\s)language-(?:(\w+)(?:\s|$)|\{\s*\.?(\w+)[\s,}])/;

/** Returns a function that draws the fences in `markdown`, to be called after each rendering. */
export function followFences(markdown: Widget, resolver: IRenderMime.IResolver | null): () => void {
  let drawn: Drawn[] = [];

  function draw(): void {
    const isInUse = !markdown.isDisposed && (markdown.parent !== null || markdown.isAttached);
    const kept = drawn.filter(({ box }) => isInUse && markdown.node.contains(box));
    const spare = drawn.filter(fence => !kept.includes(fence));
    spare.forEach(({ box, block }) => box.replaceWith(block));
    drawn = kept;
    for (const fence of isInUse ? findFences(markdown.node) : []) {
      // An edit elsewhere in the text leaves a figure as it is.
      const text = JSON.stringify(fence.payload);
      const same = spare.findIndex(old => JSON.stringify(old.payload) === text);
      const output = (same < 0 ? undefined : spare.splice(same, 1)[0]?.output) ?? newOutput();
      const box = fence.caption ? captioned(output.node, fence.caption) : output.node;
      fence.block.replaceWith(box);
      void showSource(output, fence.payload);
      drawn.push({ ...fence, output, box });
    }
    spare.forEach(({ output }) => output.dispose());
  }

  function newOutput(): Output {
    const node = element('div', { className: 'jp-HtmlScript-fence' });
    // Two quick clicks on a zoom button would open the cell's editor.
    node.addEventListener('dblclick', event => {
      if (event.composedPath().some(target => target instanceof HTMLButtonElement)) {
        event.stopPropagation();
      }
    });
    return createOutput(node, resolver);
  }

  // A cell that is being edited lets go of its renderer, and may never dispose of it.
  MessageLoop.installMessageHook(markdown, (_: unknown, { type }: Message) => {
    if (type === 'parent-changed' || type === 'after-attach') {
      queueMicrotask(draw);
    }
    return true;
  });
  markdown.disposed.connect(draw);
  return draw;
}

function captioned(node: HTMLElement, caption: string): HTMLElement {
  const figure = element(
    'figure',
    {},
    node,
    element('figcaption', {}, element('bdi', {}, caption))
  );
  figure.style.margin = '0 0 1em';
  return figure;
}

function findFences(root: HTMLElement): Fence[] {
  return [...root.querySelectorAll('pre:has(> code[class])')].flatMap(block => {
    const [, plain, braced] = LANGUAGE.exec(block.querySelector('code')?.className ?? '') ?? [];
    const kind = KINDS.find(kind => kind === (plain ?? braced)?.toLowerCase());
    // JupyterLab draws a plain `mermaid` fence itself.
    if (!kind || (plain && kind === 'mermaid')) {
      return [];
    }
    if (plain) {
      return { payload: { figure: { kind, source: block.textContent } }, block };
    }
    const { source, options } = readDirective(block.textContent, kind);
    const { alt, width, height, caption, title, skin, config } = options;
    const figure = { kind, source, options: skin ? { skin } : configIn(config) || undefined };
    const payload = { figure, alt, width, height };
    return { payload, caption: caption ?? title, block };
  });
}

/** What is not JSON is left as text, which the payload's reader refuses by name. */
function configIn(text?: string): unknown {
  try {
    return text && JSON.parse(text);
  } catch {
    return text;
  }
}
