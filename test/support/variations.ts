/** Tables made from other tables, for the flags that need a second file or row weights. */
import { Random } from '../../app/data/random.ts';
import { numericColumn, selectRows } from '../../app/data/table.ts';

const WEIGHTS = [1, 2, 3, 0.5, 1.25];

export function withWeights(table) {
  const random = new Random(1);
  const weights = Float64Array.from({ length: table.rowCount }, () => WEIGHTS[random.nextInt(WEIGHTS.length)]);
  return { ...table, weights };
}

export function withoutLastColumn(table) {
  return { ...table, columns: table.columns.slice(0, -1) };
}

/** `count` rows, evenly spaced. */
export function someRows(table, count) {
  return selectRows(
    table,
    Array.from({ length: count }, (_, index) => Math.floor((index * table.rowCount) / count)),
  );
}

/** Random directions with the table's columns. */
export function directionsFor({ columns }, count) {
  const random = new Random(2);
  const draw = () => Float64Array.from({ length: count }, () => random.nextInt(2001) / 1000 - 1);
  return {
    name: 'directions',
    rowCount: count,
    weights: null,
    columns: columns.map(({ name }) => numericColumn(name, draw())),
  };
}
