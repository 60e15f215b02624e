import type { Mermaid } from 'mermaid';
import { startDiagram } from './diagram';

declare const mermaid: Mermaid;

startDiagram('mermaid', async (source, options, root) => {
  const locked = { startOnLoad: false, suppressErrorRendering: true };
  mermaid.initialize({ ...options, ...locked, securityLevel: 'strict' });
  root.innerHTML = (await mermaid.render('diagram', source)).svg;
});
