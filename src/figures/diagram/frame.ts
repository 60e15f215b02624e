import { element } from '../../browser/dom';
import { assetBlob, type AssetSource } from '../../browser/assets';
import { FRAME_LIMIT, isRefused } from '../../browser/frame-limit';
import { OutputError } from '../../browser/problem';
import { connect, type Remote } from '../../browser/rpc';
import { onAbort } from '../../browser/signal';
import { nextTask } from '../../browser/wait';
import type { DrawingServer, Library } from './drawing';

/** Nothing in a frame reaches the network, and no handler in a label runs. */
const POLICY = [
  "default-src 'none'",
  'script-src data: blob:',
  "style-src 'unsafe-inline'",
  'img-src data:',
  'font-src data:'
].join('; ');

/** In the viewport, since browsers throttle a frame that is out of it. */
const HIDDEN = 'position:fixed;top:0;left:0;width:1px;height:1px;border:0;opacity:0';

/**
 * Starts a hidden, sandboxed frame that draws with `library`, and resolves once it can.
 * The frame goes when `signal` aborts, and calls to it then never settle.
 */
export async function openFrame(
  library: Library,
  host: AssetSource,
  signal: AbortSignal
): Promise<Remote<DrawingServer>> {
  const [frame, code, script] = await Promise.all([
    startFrame(signal),
    assetBlob(host, `draw-${library}.js`),
    assetBlob(host, `${library}.js`)
  ]);
  signal.throwIfAborted();
  const { port1, port2 } = new MessageChannel();
  onAbort(signal, () => port1.close());
  frame.contentWindow?.postMessage(code, '*', [port2]);
  const server = connect<DrawingServer>(port1, {});
  await server.load(script);
  return server;
}

/** All that a frame starts with, so that its process starts while the library downloads. */
function boot(): void {
  onmessage = ({ source, data, ports }) => {
    if (source === parent) {
      Object.assign(self, { onmessage: null, pagePort: ports[0] });
      const src = URL.createObjectURL(new Blob([data], { type: 'text/javascript;charset=utf-8' }));
      document.head.append(Object.assign(document.createElement('script'), { src }));
    }
  };
}

async function startFrame(signal: AbortSignal): Promise<HTMLIFrameElement> {
  // A process that starts during the host's long task, as a notebook opens, makes that longer.
  await nextTask();
  signal.throwIfAborted();
  const frame = element('iframe', {
    className: 'jp-HtmlScript-drawingFrame',
    inert: true,
    ariaHidden: 'true',
    srcdoc:
      `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}">` +
      `<body><script src="data:text/javascript,(${encodeURIComponent(`${boot}`)})()"></script>`
  });
  frame.setAttribute('sandbox', 'allow-scripts');
  frame.style.cssText = HIDDEN;

  const loaded = new Promise(resolve => frame.addEventListener('load', resolve, { signal }));
  document.body.append(frame);
  onAbort(signal, () => frame.remove());
  if (isRefused(frame)) {
    throw new OutputError(FRAME_LIMIT.message, FRAME_LIMIT);
  }
  await loaded;
  return frame;
}
