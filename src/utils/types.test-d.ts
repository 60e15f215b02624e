// Never run: `tsc` fails on a wrong expectation.
import { expectTypeOf } from 'vitest';
import { agg, array, chain } from '.';

interface Row {
  city: string;
  rain: number | null;
  day: Date;
  tags: string[];
  place?: { height: number };
}
declare const rows: readonly Row[];

const total = chain(rows)
  .chainMap(row => row.rain)
  .chainFilter(rain => rain !== null)
  .chainFlatMap(rain => [rain.toFixed()])
  .chainForEach(text => expectTypeOf(text).toEqualTypeOf<string>())
  .chainReduce((sum, text) => sum + text.length, 0);
expectTypeOf(total.close()).toEqualTypeOf<number>();
expectTypeOf(total.close(sum => sum > 0)).toEqualTypeOf<boolean>();
expectTypeOf(total.replace('text').clone().debug().value).toEqualTypeOf<string>();
expectTypeOf(chain(new Set([1])).toArray().value).toEqualTypeOf<number[]>();
expectTypeOf(chain([1]).chainReduce((a, b) => a + b).value).toEqualTypeOf<number>();
expectTypeOf(chain(rows).chain(all => agg.unique(all, 'city')).value).toEqualTypeOf<string[]>();
expectTypeOf(chain(['a']).chain(agg.unique).value).toEqualTypeOf<string[]>();

expectTypeOf(agg.property(rows, 'rain')).toEqualTypeOf<(number | null)[]>();
expectTypeOf(agg.property(rows, 'place.height')).toEqualTypeOf<(number | null)[]>();
expectTypeOf(agg.property(rows, 'tags[0]')).toEqualTypeOf<string[]>();
expectTypeOf(agg.property(rows, 'misspelt')).toEqualTypeOf<unknown[]>();
expectTypeOf(agg.property(rows, (row, index) => row.city[index] === 'a')).toEqualTypeOf<
  boolean[]
>();
expectTypeOf(agg.property([[1, 'a']] as [number, string][], 1)).toEqualTypeOf<string[]>();
expectTypeOf(agg.min([1, 2])).toEqualTypeOf<number | undefined>();
expectTypeOf(agg.min(['a'], null)).toEqualTypeOf<string | undefined>();
expectTypeOf(agg.max(rows, row => row.day)).toEqualTypeOf<Date | undefined>();
expectTypeOf(agg.extent(rows, 'rain').min).toEqualTypeOf<number | undefined>();
expectTypeOf(agg.first(rows, 'city')).toEqualTypeOf<string | null>();
expectTypeOf(agg.sum(rows, row => row.rain)).toEqualTypeOf<number>();
expectTypeOf(agg.avgMedian(rows, 'rain')).toEqualTypeOf<number>();
expectTypeOf(agg.percentile(rows, 'rain', [5])).toEqualTypeOf<(number | undefined)[]>();
expectTypeOf(agg.percentile_95(rows, 'day')).toEqualTypeOf<Date | undefined>();
expectTypeOf(agg.unique(rows, 'tags')).toEqualTypeOf<string[]>();
expectTypeOf(agg.unique(rows, 'day', day => day.getDay())).toEqualTypeOf<number[]>();
expectTypeOf(agg.countMap(rows, 'city')).toEqualTypeOf<Map<string, number>>();
expectTypeOf(
  agg.duplicates(
    rows,
    row => row.day,
    day => day.toJSON()
  )
).toEqualTypeOf<string[]>();
expectTypeOf(agg.notIn(rows, 'city', ['Oslo'])).toEqualTypeOf<Set<string>>();
expectTypeOf(agg.topValues(rows, 3, 'city', '-rain', row => row.day)).toEqualTypeOf<string[]>();
expectTypeOf(agg.coalesce(rows).rain).toEqualTypeOf<number | undefined>();
expectTypeOf(agg.defer(agg.sum, 'rain')(rows)).toEqualTypeOf<number>();

expectTypeOf(array.size(2, index => `${index}`)).toEqualTypeOf<string[]>();
expectTypeOf(array.size(2, 0)).toEqualTypeOf<number[]>();
expectTypeOf(array.arangeMulti(2, 3)).toEqualTypeOf<number[][]>();
expectTypeOf(array.resize(['a'], 2, 0)).toEqualTypeOf<(string | number)[]>();
expectTypeOf(array.peekFirst(rows)).toEqualTypeOf<Row | null>();
expectTypeOf(array.transpose([[1]])).toEqualTypeOf<number[][]>();
expectTypeOf(array.pick([['a']], { columns: [0] })).toEqualTypeOf<string[][]>();
expectTypeOf(array.zip(array.zip(['a'], [1]), [true])).toEqualTypeOf<[string, number, boolean][]>();
expectTypeOf(rows.toSorted(array.createSort('-rain', row => row.city))).toEqualTypeOf<Row[]>();
expectTypeOf(array.multiStepReduce(rows, (text, row) => text + row.city, '')).toEqualTypeOf<
  string[]
>();
expectTypeOf(array.chainFunctions(async (x: number) => `${x}`, [[1]])).toEqualTypeOf<
  Promise<string[]>
>();
