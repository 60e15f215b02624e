import { element } from '../../browser/dom';
import { assetBlob, assetText } from '../../browser/assets';
import { FRAME_LIMIT, isRefused } from '../../browser/frame-limit';
import type { Host } from '../../browser/host';
import { OutputError } from '../../browser/problem';
import { connect } from '../../browser/rpc';
import type { Remote } from '../../browser/rpc';
import { onAbort } from '../../browser/signal';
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
  host: Host,
  signal: AbortSignal
): Promise<Remote<DrawingServer>> {
  const [server, script] = await Promise.all([
    assetText(host, `draw-${library}.js`).then(code => startFrame(code, signal)),
    assetBlob(host, `${library}.js`)
  ]);
  await server.load(script);
  return server;
}

function startFrame(code: string, signal: AbortSignal): Remote<DrawingServer> {
  signal.throwIfAborted();
  const frame = element('iframe', {
    className: 'jp-HtmlScript-drawingFrame',
    inert: true,
    ariaHidden: 'true',
    srcdoc:
      `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}">` +
      `<body><script src="data:text/javascript,${encodeURIComponent(code)}"></script>`
  });
  frame.setAttribute('sandbox', 'allow-scripts');
  frame.style.cssText = HIDDEN;

  const { port1, port2 } = new MessageChannel();
  const greet = () => frame.contentWindow?.postMessage(null, '*', [port2]);
  frame.addEventListener('load', greet, { once: true, signal });
  document.body.append(frame);
  onAbort(signal, () => {
    port1.close();
    frame.remove();
  });
  if (isRefused(frame)) {
    throw new OutputError(FRAME_LIMIT.message, FRAME_LIMIT);
  }
  return connect<DrawingServer>(port1, {});
}
