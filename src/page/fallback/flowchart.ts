import type FlowChart from 'flowchart.js';
import { startDiagram } from './diagram';

declare const flowchart: typeof FlowChart;

startDiagram('flowchart', (source, options, root) =>
  flowchart.parse(source).drawSVG(root, { 'line-width': 2, ...options })
);
