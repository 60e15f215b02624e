import type { IRenderMime } from '@jupyterlab/rendermime';
import { MIME_TYPE } from '../format/payload';
import { Renderer } from './renderer';

const extension: IRenderMime.IExtension = {
  id: 'jupyterlab-htmlscript:mime',
  description: 'Renders JavaScript, diagram and audio outputs.',
  // Below 50, or a `text/html` fallback would win.
  rank: 0,
  dataType: 'json',
  rendererFactory: {
    // The runtime itself keeps untrusted code from running, and figures draw either way.
    safe: true,
    mimeTypes: [MIME_TYPE],
    createRenderer: options => new Renderer(options.resolver)
  }
};

export default extension;
