/**
 * The tests for gaps and valleys suppose that rows are drawn independently from a smooth density. Repeated rows,
 * rounded values and wild values would each pass for clusters, so they are dealt with first.
 */
import type { Random } from '../../data/random.ts';
import { rowRange } from '../../data/sampling.ts';
import { sum } from '../../data/sum.ts';
import type { Engine } from '../../kernels/engine.ts';
import { nearestNeighbours } from '../hdbscan/kd-tree.ts';
import { roundingStep, sortedSample } from '../mixture/floors.ts';
import { columnOf, groupRows, selectCloud, type Cloud } from './cloud.ts';

export interface Conditioned {
  readonly cloud: Cloud;
  /** The row of the sample that each row of `cloud` stands for. */
  readonly sources: Int32Array;
  /** The least variance that a Gaussian piece may have in each column. */
  readonly floors: Float64Array;
}

/** With this many cells of the grid for each row, two rows seldom share one by chance. */
const FINE_GRID = 20;
/** A row that is repeated this many times more than is usual is a cluster in itself. */
const SPIKE = 8;
/** A row is wild when its neighbours are this many times farther than those of nine rows in ten. */
const WILD = 8;
const LEAST_VARIANCE = 1e-8;

export function quantile(values: Float64Array, share: number): number {
  return values.slice().sort()[Math.floor(share * (values.length - 1))];
}

/** The first row and the total weight of each set of identical rows. */
function distinctRows({ points, nominal }: Cloud, weights: Float64Array | null) {
  const { rows, columns, values } = points;
  const numbers = new Map<string, number>();
  const kinds = rowRange(rows).map((row) => {
    const key = [
      values.subarray(row * columns, (row + 1) * columns),
      nominal.map((column) => column.values[row]),
    ].join();
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  });
  const groups = groupRows(kinds);
  const totals = Float64Array.from(groups, (group) => group.reduce((sum, row) => sum + (weights?.[row] ?? 1), 0));
  return { firsts: groups.map(([first]) => first), totals };
}

/** Each of `firsts` as often as its count says, scaled so that there are from `fewest` to `most` in all. */
function repeatRows(firsts: readonly number[], counts: Float64Array, fewest: number, most: number): Int32Array {
  const total = sum(counts);
  const scale = Math.min(most, Math.max(fewest, total)) / total;
  const rows: number[] = [];
  let due = 0;
  firsts.forEach((row, index) => {
    for (due += counts[index] * scale; rows.length < due - 0.5;) rows.push(row);
  });
  return Int32Array.from(rows);
}

function withoutWildRows(engine: Engine, cloud: Cloud): Int32Array {
  const { points } = cloud;
  const all = rowRange(points.rows);
  if (points.columns === 0 || points.rows < 10) return all;
  const { distances } = nearestNeighbours(engine, points, points, 3);
  const reaches = Float64Array.from(all, (row) => distances[3 * row + 2]);
  const limit = WILD * quantile(reaches, 0.9);
  return limit > 0 ? all.filter((row) => reaches[row] <= limit) : all;
}

/** The result has at most `most` rows. */
export function condition(
  engine: Engine,
  sample: Cloud,
  weights: Float64Array | null,
  { most, random }: { most: number; random: Random },
): Conditioned {
  const { rows, columns } = sample.points;
  const sorted = Array.from({ length: columns }, (_, column) =>
    sortedSample(columnOf(sample.points, column), Infinity),
  );
  const steps = Float64Array.from(sorted, (values) => roundingStep(values, weights !== null));
  const cells = sorted.reduce(
    (product, values, at) => product * (1 + (values[rows - 1] - values[0]) / steps[at] || 1),
    1,
  );
  const { firsts, totals } = distinctRows(sample, weights);
  const total = sum(totals);
  // A few much repeated rows, which leave most of their grid empty, are not a rounded cloud.
  const spots = firsts.length ** 2 <= Math.max(total, rows) && (firsts.length <= 3 || 2 * firsts.length <= cells + 0.5);
  const usual = quantile(totals, 0.5);
  const copied = !spots && cells > FINE_GRID * rows;
  const counts = copied ? totals.map((weight) => (weight >= SPIKE * usual && !weights ? weight / usual : 1)) : totals;
  const sources = repeatRows(firsts, counts, copied ? 0 : rows, most);

  const spread = selectCloud(sample, sources);
  const widths = spots ? steps.map((step) => step / 100) : steps;
  const { values } = spread.points;
  for (let at = 0; at < values.length; at++) values[at] += widths[at % columns] * (random.nextDouble() - 0.5);
  const kept = withoutWildRows(engine, spread);
  return {
    cloud: selectCloud(spread, kept),
    sources: kept.map((row) => sources[row]),
    floors: widths.map((width) => Math.max(LEAST_VARIANCE, width ** 2 / (2 * Math.PI))),
  };
}
