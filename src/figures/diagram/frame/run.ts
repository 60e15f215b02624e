import { element } from '../../../browser/dom';
import { OutputError } from '../../../browser/problem';

/** Runs a classic script in the drawing frame. */
export function run(code: Blob): Promise<unknown> {
  const src = URL.createObjectURL(new Blob([code], { type: 'text/javascript;charset=utf-8' }));
  return new Promise((resolve, reject) => {
    const onerror = () => reject(new OutputError('This page does not let diagram libraries run.'));
    document.head.append(element('script', { src, onload: resolve, onerror }));
  }).finally(() => URL.revokeObjectURL(src));
}
