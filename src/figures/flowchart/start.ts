/** The parts of flowchart.js that its types leave out. */
interface Chart {
  start: object | null;
  symbols: Record<string, object>;
}
interface Diagram {
  startWith(symbol: { isPositioned?: boolean }): unknown;
}

/** Mends how flowchart.js treats the first node of a parsed chart. */
export function mendStart(parsed: object): void {
  const chart = parsed as Chart;
  // It drops each connection that leads to the very object that it started from, so it gets a copy.
  // A lone node, as for one line of Python, has no connection to start from.
  chart.start = { ...(chart.start ?? Object.values(chart.symbols)[0]) };

  // Such a connection would move the first node, unless that counts as placed.
  let current: Diagram | undefined;
  Object.defineProperty(chart, 'diagram', {
    get: () => current,
    set(diagram: Diagram) {
      const startWith = diagram.startWith.bind(diagram);
      diagram.startWith = symbol => startWith(Object.assign(symbol, { isPositioned: true }));
      current = diagram;
    }
  });
}
