// The jupyterlab-htmlscript plugin for Jupyter Book 2 and mystmd, from `jupyter htmlscript myst`.
// It hands each executed page to the installed Python package, which does the drawing.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

const MIME_TYPE = 'application/vnd.htmlscript+json';
const PYTHON = process.env.HTMLSCRIPT_PYTHON || 'python';
const live = import.meta.url.endsWith('-live.mjs');

let helper;
let queue = Promise.resolve();

/** One process, and so one browser, serves the whole build. It ends when its input does. */
function startHelper() {
  const child = spawn(PYTHON, ['-m', 'htmlscript.publish.myst'], {
    stdio: ['pipe', 'pipe', 'inherit']
  });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  // Either of these also ends the answers, which is where it is reported.
  child.on('error', () => undefined);
  child.stdin.on('error', () => undefined);
  return { child, answers };
}

async function ask(request) {
  const { child, answers } = (helper ??= startHelper());
  const hold = method => [child, child.stdin, child.stdout].forEach(part => part[method]());
  hold('ref');
  child.stdin.write(`${JSON.stringify(request)}\n`);
  const { value } = await answers.next();
  // Plugins are not told when a build is over, so an idle helper must not keep Node running.
  hold('unref');
  if (!value) {
    helper = undefined;
    throw new Error(
      `"${PYTHON} -m htmlscript.publish.myst" failed. Install jupyterlab-htmlscript[prerender] ` +
        'in that Python, or name another one in HTMLSCRIPT_PYTHON.'
    );
  }
  return JSON.parse(value);
}

async function transform(tree, file) {
  if (!JSON.stringify(tree).includes(`"${MIME_TYPE}":`)) {
    return;
  }
  const asking = queue.then(() => ask({ path: file.path, tree, live }));
  queue = asking.catch(() => undefined);
  try {
    const answer = await asking;
    Object.assign(tree, answer.tree);
    for (const { message, position } of answer.warnings) {
      file.message(message, position ?? undefined, 'htmlscript').fatal = true;
    }
  } catch (error) {
    file.message(error.message, undefined, 'htmlscript').fatal = true;
  }
}

export default {
  name: 'jupyterlab-htmlscript',
  // This stage comes after execution, and still has the outputs as the kernel sent them.
  transforms: [{ name: 'htmlscript', stage: 'document', plugin: () => transform }]
};
