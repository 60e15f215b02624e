import type FlowChart from 'flowchart.js';
import { element } from '../../browser/dom';
import type { ThemeName } from '../../browser/host';
import { OutputError, problemOf } from '../../browser/problem';
import type { Drawing, DrawRequest } from '../diagram/drawing';
import { isDark, parseColour } from '../diagram/frame/colour';
import { finish } from '../diagram/frame/finish';
import { serve } from '../diagram/frame/serve';
import { checkFlowchart } from './check';
import { mendStart } from './start';

declare const flowchart: typeof FlowChart;

const DEFAULTS = {
  'line-width': 2,
  'arrow-end': 'block-wide-long',
  'font-family': 'Arial, Helvetica, sans-serif'
};

const COLOURS: Record<ThemeName, FlowChart.DrawOptions> = {
  light: { 'font-color': '#212121', 'line-color': '#424242', 'element-color': '#424242' },
  dark: {
    'font-color': '#eeeeee',
    'line-color': '#bdbdbd',
    'element-color': '#bdbdbd',
    fill: '#212121'
  }
};

serve(({ source, options, theme, limits }: DrawRequest): Drawing => {
  checkFlowchart(source, limits);
  // Lines are drawn on the paper itself, so their colour says which paper the author had in mind.
  const line = parseColour(String(options['line-color']));
  const scheme = line ? (isDark(line) ? 'light' : 'dark') : theme;
  const container = document.body.appendChild(element('div'));
  try {
    const chart = flowchart.parse(source);
    mendStart(chart);
    chart.drawSVG(container, { ...DEFAULTS, ...COLOURS[scheme], ...options });
  } catch (error) {
    throw new OutputError(`flowchart.js cannot draw this chart: ${problemOf(error).message}`);
  }
  const svg = container.querySelector('svg');
  if (!svg) {
    throw new OutputError('The diagram came out empty.');
  }
  // Screen readers would say "Created with Raphaël".
  svg.querySelector('desc')?.remove();
  return finish(svg, { scheme, limits, unclip: true, repair: !('font-color' in options) });
});
