import type { IRenderMime } from '@jupyterlab/rendermime';
import { MessageLoop } from '@lumino/messaging';
import type { Message } from '@lumino/messaging';
import type { Widget } from '@lumino/widgets';
import { element } from '../browser/dom';
import type { Output } from '../runtime/output';
import { createOutput, showSource } from './host';
import type { SourceFigure } from './host';

interface Fence extends SourceFigure {
  /** The code block that the figure stands in for. */
  block: Element;
}

/** JupyterLab draws `mermaid` fences itself. */
const KINDS = ['wavedrom', 'flowchart'] as const;

/** Returns a function that draws the fences in `markdown`, to be called after each rendering. */
export function followFences(markdown: Widget, resolver: IRenderMime.IResolver | null): () => void {
  let drawn: (Fence & { output: Output })[] = [];

  function draw(): void {
    const isInUse = !markdown.isDisposed && (markdown.parent !== null || markdown.isAttached);
    const kept = drawn.filter(({ output }) => isInUse && markdown.node.contains(output.node));
    const spare = drawn.filter(fence => !kept.includes(fence));
    spare.forEach(({ output, block }) => output.node.replaceWith(block));
    drawn = kept;
    for (const fence of isInUse ? findFences(markdown.node) : []) {
      // An edit elsewhere in the text leaves a figure as it is.
      const same = spare.findIndex(old => old.kind === fence.kind && old.source === fence.source);
      const output = (same < 0 ? undefined : spare.splice(same, 1)[0]?.output) ?? newOutput();
      fence.block.replaceWith(output.node);
      void showSource(output, { kind: fence.kind, source: fence.source });
      drawn.push({ ...fence, output });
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

function findFences(root: HTMLElement): Fence[] {
  return KINDS.flatMap(kind =>
    [...root.querySelectorAll(`pre:has(> code[class~="language-${kind}" i])`)].map(block => ({
      kind,
      source: block.textContent,
      block
    }))
  );
}
