/** How many of the true neighbours the approximate search finds, against comparing all pairs for a sample of rows. */
import { Engine } from '../../app/kernels/engine.ts';
import { indexRows } from '../../app/neighbours/search.ts';
import { readTableFile } from '../../main/files/tables.ts';
import { digits } from './table.ts';
import { workload } from './workloads.ts';

const NEIGHBOURS = 14;
const SAMPLED_ROWS = 500;

function pointsOf(path) {
  const { table } = readTableFile(path);
  const numeric = table.columns.filter(({ type }) => type === 'numeric');
  const [rows, columns] = [table.rowCount, numeric.length];
  const values = new Float64Array(rows * columns).map(
    (_, at) => numeric[at % columns].values[Math.floor(at / columns)],
  );
  return { rows, columns, values };
}

function recallOn(input) {
  const points = pointsOf(workload(input).path);
  const { rows, columns, values } = points;
  const { neighbours } = indexRows(new Engine(), points, NEIGHBOURS);
  let hits = 0;
  for (let sample = 0; sample < SAMPLED_ROWS; sample++) {
    const row = Math.floor((sample * rows) / SAMPLED_ROWS);
    const squares = new Float64Array(rows).map((_, other) => {
      let sum = 0;
      for (let at = 0; at < columns; at++) sum += (values[row * columns + at] - values[other * columns + at]) ** 2;
      return sum;
    });
    const reach = squares.toSorted()[NEIGHBOURS];
    const found = neighbours.rows.subarray(row * NEIGHBOURS, (row + 1) * NEIGHBOURS);
    hits += found.filter((other) => other !== row && squares[other] <= reach).length;
  }
  return (100 * hits) / (SAMPLED_ROWS * NEIGHBOURS);
}

export function recall(name, inputs, leastPercent) {
  const figures = () => {
    const shares = inputs.map(recallOn);
    return {
      pukeko: shares.map((share) => `${digits(share)}%`).join(', '),
      misses: shares.map((share, at) => share < leastPercent && `${inputs[at]} is under ${leastPercent}%`),
    };
  };
  return { name, measure: `true neighbours found, ${inputs.join(' and ')}`, figures };
}
