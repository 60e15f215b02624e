import type FlowChart from 'flowchart.js';
import { mendStart } from '../../figures/flowchart/start';
import { startDiagram } from './diagram';

declare const flowchart: typeof FlowChart;

startDiagram('flowchart', (source, options, root) => {
  const chart = flowchart.parse(source);
  mendStart(chart);
  chart.drawSVG(root, { 'line-width': 2, ...options });
});
