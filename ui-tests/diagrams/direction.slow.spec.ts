import { faultsOf } from './faults';
import { open, svgIn } from './figures';
import { samples } from './samples';
import { expect, test } from '../support';

/** For each "!" in a drawing: the side of the letter before it on which it is drawn. */
function sidesOf(svg: SVGSVGElement): string[] {
  const range = document.createRange();
  const middle = (text: Node, index: number) => {
    range.setStart(text, index);
    range.setEnd(text, index + 1);
    const { x, width } = range.getBoundingClientRect();
    return width > 0 ? x + width / 2 : NaN;
  };
  const sides = new Set<string>();
  const walker = document.createTreeWalker(svg, NodeFilter.SHOW_TEXT);
  for (let text = walker.nextNode(); text; text = walker.nextNode()) {
    const index = text.nodeValue.indexOf('!');
    const shift = index > 0 ? middle(text, index) - middle(text, index - 1) : 0;
    if (shift) {
      sides.add(shift < 0 ? 'left' : 'right');
    }
  }
  return [...sides];
}

/** Where each label with a "!" starts, in the drawing's own pixels. */
function placesOf(svg: SVGSVGElement): number[] {
  const { x, width } = svg.getBoundingClientRect();
  return [...svg.querySelectorAll('text')]
    .filter(text => text.textContent.includes('!'))
    .map(text => ((text.getBoundingClientRect().x - x) * svg.width.baseVal.value) / width);
}

test('each label runs in its own direction, and stays in its place', async ({ lab }) => {
  const own = samples('שלום עולם!');
  const names = Object.keys(own);
  // The mark makes the same text one that runs from left to right.
  await open(lab, [...Object.values(own), ...Object.values(samples('\u200eשלום עולם!'))]);
  for (const [index, name] of names.entries()) {
    const [output, twin] = [lab.output(index), lab.output(names.length + index)];
    expect.soft(await output.evaluate(faultsOf), name).toEqual([]);
    expect.soft(await svgIn(output).evaluate(sidesOf), name).toEqual(['left']);
    expect.soft(await svgIn(twin).evaluate(sidesOf), name).toEqual(['right']);
    const places = await svgIn(twin).evaluate(placesOf);
    expect
      .soft(await svgIn(output).evaluate(placesOf), name)
      .toEqual(places.map(place => expect.closeTo(place, -1)));
  }
});

test('a saved drawing keeps the direction of its labels', async ({ lab }) => {
  const all = samples('مرحبا بالعالم!');
  const payloads = [all.flowchart, all.signal, all['flowchart.js']];
  await open(lab, payloads);
  const tab = await lab.page.context().newPage();
  for (const index of payloads.keys()) {
    await lab.page.bringToFront();
    await lab.select(index);
    const [download] = await Promise.all([
      lab.page.waitForEvent('download'),
      lab.command('htmlscript:download-svg')
    ]);
    await download.saveAs(lab.path('saved.svg'));
    await tab.goto(`file://${lab.path('saved.svg')}`);
    expect(await tab.locator('svg').first().evaluate(sidesOf)).toEqual(['left']);
  }
  await tab.close();
});
