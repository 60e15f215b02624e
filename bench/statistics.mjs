export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** To three figures. */
export function rounded(value) {
  return Number(value.toPrecision(3));
}

/** The median of each measure of `runs`. */
export function medians(runs) {
  const of = measure => rounded(median(runs.map(run => run[measure])));
  return Object.fromEntries(Object.keys(runs[0]).map(measure => [measure, of(measure)]));
}
