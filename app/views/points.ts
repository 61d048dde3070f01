/** Chooses the rows that a plot draws, and gathers what it shows of them. */
import { Random } from '../data/random.ts';
import { rowsWithin } from './axes.ts';
import type { PlacedAxis, Scatter } from './types.ts';

/** What a chart draws within a second. */
export const MOST_POINTS = 100_000;
/** The share of a sample that is split evenly among the clusters, so that a small one stays visible. */
const EVEN_SHARE = 0.1;

/** How many to take from each group: an even part, then the rest in proportion. They add up to `limit`. */
function quotas(sizes: readonly number[], limit: number): number[] {
  const even = sizes.map((size) => Math.min(size, Math.floor((EVEN_SHARE * limit) / sizes.length)));
  let wanted = even.reduce((left, count) => left - count, limit);
  let available = sizes.reduce((sum, size, group) => sum + size - even[group], 0);
  return sizes.map((size, group) => {
    const spare = size - even[group];
    const taken = spare === 0 ? 0 : Math.round((wanted * spare) / available);
    wanted -= taken;
    available -= spare;
    return even[group] + taken;
  });
}

/** At most `limit` of `rows`, in their order. `clusters` is indexed by row, and noise counts as a cluster. */
export function sampleByCluster(rows: Int32Array, clusters: Int32Array | null, limit: number): Int32Array {
  if (rows.length <= limit) return rows;
  const groupOf = (row: number) => (clusters ? clusters[row] + 1 : 0);
  const left: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const group = groupOf(rows[index]);
    while (left.length <= group) left.push(0);
    left[group]++;
  }
  const wanted = quotas(left, limit);
  const random = new Random(1);
  const sample = new Int32Array(limit);
  for (let index = 0, taken = 0; taken < limit; index++) {
    const group = groupOf(rows[index]);
    if (random.nextDouble() * left[group]-- >= wanted[group]) continue;
    wanted[group]--;
    sample[taken++] = rows[index];
  }
  return sample;
}

export function rowsHolding(values: ArrayLike<number>, wanted: number): Int32Array {
  const rows = new Int32Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] === wanted) rows[count++] = row;
  return rows.slice(0, count);
}

export function gather<Values extends Float64Array | Int32Array | Uint8Array>(
  source: ArrayLike<number>,
  rows: Int32Array,
  Kind: new (length: number) => Values,
): Values {
  const values = new Kind(rows.length);
  for (let index = 0; index < rows.length; index++) values[index] = source[rows[index]];
  return values;
}

/** What is known of every row, to colour it by. */
export interface RowMarks {
  readonly assignments?: Int32Array;
  readonly confidence?: Float64Array;
  readonly outliers?: Uint8Array;
}

/** The points of a scatter plot, with nothing drawn over them. */
export function scatterPoints(axes: readonly PlacedAxis[], marks: RowMarks, limit = MOST_POINTS): Scatter {
  const { assignments, confidence, outliers } = marks;
  const placed = rowsWithin(axes);
  const rows = sampleByCluster(placed, assignments ?? null, limit);
  return {
    axes: axes.map((axis) => ({ ...axis, values: gather(axis.values, rows, Float64Array) })),
    rows,
    placedCount: placed.length,
    rowCount: axes[0].values.length,
    clusters: assignments ? gather(assignments, rows, Int32Array) : null,
    classes: null,
    confidence: confidence ? gather(confidence, rows, Float64Array) : null,
    outliers: outliers ? gather(outliers, rows, Uint8Array) : null,
    centres: [],
    ellipses: [],
    arrows: [],
  };
}
