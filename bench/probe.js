/* Runs in JupyterLab's page. */

performance.setResourceTimingBufferSize(10_000);

/** Resolves once JupyterLab has come to rest, with the kB that it loaded of ours. */
window.labStarted = async () => {
  const pause = time => new Promise(resolve => setTimeout(resolve, time));
  while (!window.jupyterapp) {
    await pause(50);
  }
  await window.jupyterapp.restored;
  window.jupyterapp.shell.collapseLeft();
  const resources = () => performance.getEntriesByType('resource');
  for (let seen; seen !== resources().length || document.querySelector('#jupyterlab-splash');) {
    seen = resources().length;
    await pause(700);
  }
  return resources()
    .filter(({ name }) => name.includes('/jupyterlab-htmlscript/'))
    .reduce((sum, { decodedBodySize }) => sum + decodedBodySize / 1e3, 0);
};

/** Opens a notebook, and times its outputs from the open command. */
window.timeOpening = async ({ path, count, drawn, live }) => {
  const FIRST_SCREEN = 2;
  const GIVE_UP = count * 2000;

  /** Looks into shadow roots and same-origin frames, and forces no layout. */
  function has(root, selector) {
    const found = root.querySelector(selector);
    if (found) {
      return found.localName !== 'img' || (found.complete && found.naturalWidth > 0);
    }
    return [...root.querySelectorAll('div, iframe')].some(node => {
      const inner = node.shadowRoot ?? node.contentDocument;
      return inner && has(inner, selector);
    });
  }

  let stall = 0;
  const noteStalls = tasks => tasks.forEach(task => (stall = Math.max(stall, task.duration)));
  const stalls = new PerformanceObserver(list => noteStalls(list.getEntries()));
  stalls.observe({ type: 'longtask' });

  const { commands, shell } = window.jupyterapp;
  const outputs = document.getElementsByClassName('jp-OutputArea-output');
  const start = performance.now();

  /** The time of the first frame in which the first `wanted` outputs all have `selector`. */
  async function frameWith(wanted, selector) {
    for (let done = 0; done < wanted;) {
      await new Promise(requestAnimationFrame);
      while (done < wanted && outputs[done] && has(outputs[done], selector)) {
        done++;
      }
      if (performance.now() - start > GIVE_UP) {
        throw new Error(`Output ${done} of ${path} never drew: ${outputs[done]?.innerText}`);
      }
    }
    return performance.now() - start;
  }
  const heights = () => [...outputs].slice(0, FIRST_SCREEN).map(node => node.offsetHeight);

  void commands.execute('docmanager:open', {
    path,
    factory: 'Notebook',
    kernelPreference: { shouldStart: false }
  });
  const first = await frameWith(FIRST_SCREEN, drawn);
  const before = live ? heights() : [];
  const all = await frameWith(count, live ?? drawn);
  const after = heights();
  await shell.currentWidget.revealed;
  noteStalls(stalls.takeRecords());
  const jump = Math.max(0, ...before.map((height, index) => Math.abs(after[index] - height)));
  return { first, all, stall, jump };
};
