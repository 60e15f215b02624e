/** Seconds. A program only builds a description, so this is far above real use. */
const TIME_LIMIT = 10;

/**
 * The value of a JavaScript expression. It runs in a worker of its own, which has the frame's
 * sandbox, cannot touch the next diagram, and can be stopped.
 */
export function runProgram(expression: string): Promise<unknown> {
  // On one line with the expression, so that an error has the author's line number.
  const code = new Blob(['postMessage(JSON.stringify((', expression, '\n)))'], {
    type: 'text/javascript'
  });
  const url = URL.createObjectURL(code);
  const worker = new Worker(url);
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<string | undefined>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = event => {
      event.preventDefault();
      reject({ message: event.message, lineno: event.lineno });
    };
    const late = new Error(`it timed out after ${TIME_LIMIT} seconds.`);
    timer = setTimeout(() => reject(late), TIME_LIMIT * 1000);
  })
    .then(json => JSON.parse(json ?? 'null'))
    .finally(() => {
      clearTimeout(timer);
      worker.terminate();
      URL.revokeObjectURL(url);
    });
}
