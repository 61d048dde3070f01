/** What a model remembers of each column that it was fitted on. */
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { stageColumns } from '../kernels/staging.ts';
import { even } from '../kernels/struct.ts';
import { sourceRow, type Rows } from './rows.ts';
import type { Column, Table } from './table.ts';

/** Enough to find a column in new rows, and to read its cells alike. */
export interface Input {
  readonly name: string;
  readonly type: 'numeric' | 'date' | 'nominal';
  readonly labels: readonly string[];
}

export interface Feature extends Input {
  /** Replaces a missing value: the weighted mean, or the commonest label. 0 where no value is known. */
  readonly fill: number;
  /** The extremes of the known values. */
  readonly minimum: number;
  readonly maximum: number;
  readonly missing: number;
}

/** Squares and their sums overflow beyond this. */
const LARGEST_MAGNITUDE = 1e150;

/** Throws where a column holds a number that no distance can be computed from. Its cells are those of `rows`. */
export function requireFinite(column: Column, rows?: Rows): void {
  const { values } = column;
  let row = 0;
  while (row < values.length && !(Math.abs(values[row]) > LARGEST_MAGNITUDE)) row++;
  if (row === values.length) return;
  const value = values[row];
  throw new PukekoError(
    `Column "${column.name}" holds ${Number.isFinite(value) ? `${value}, too large to square,` : 'an infinite value'} ` +
      `in row ${sourceRow(rows, row) + 1}. Replace it with a smaller number or a missing value, or ignore the column.`,
  );
}

/** The index of the largest value. The first wins a tie. */
export function indexOfLargest(values: ArrayLike<number>, start = 0, end = values.length): number {
  let best = start;
  for (let index = start + 1; index < end; index++) if (values[index] > values[best]) best = index;
  return best;
}

/** The weight of the rows that hold each label. */
export function labelWeights({ values, labels }: Column, weights: Float64Array | null): Float64Array {
  const totals = new Float64Array(labels.length);
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row])) totals[values[row]] += weights ? weights[row] : 1;
  }
  return totals;
}

/** Columns are tallied in groups that have about so many cells in so many rows. Threads share a group in blocks. */
const [GROUP_CELLS, GROUP_ROWS] = [2 ** 18, 1024];
const BLOCK_CELLS = 8192;
const TALLY_LENGTH = 5;

/** For each column: its least, greatest, weighted sum, weight and missing count. They lie in the arena. */
function tallyColumns(engine: Engine, { rowCount, columns, weights }: Table): Float64Array {
  const { arena } = engine;
  const allWeights = weights && arena.copyFloats(weights);
  const tallies = arena.floats(TALLY_LENGTH * columns.length);
  const width = Math.floor(GROUP_CELLS / Math.max(1, Math.min(rowCount, GROUP_ROWS)));
  for (let first = 0; first < columns.length; first += width) {
    const group = columns.slice(first, first + width).map(({ values }) => values);
    const own = tallies.subarray(TALLY_LENGTH * first);
    stageColumns(arena, group, { rowCount, fewestRows: GROUP_ROWS }, (sources, firstRow, count) => {
      const tile = even(Math.ceil(BLOCK_CELLS / Math.max(1, count)));
      const blockCount = Math.ceil(group.length / tile);
      engine.blocks('tallyColumns', blockCount, tile, sources, group.length, allWeights, firstRow, count, own);
    });
  }
  return tallies;
}

function describeFeature(column: Column, weights: Float64Array | null, tallies: Float64Array, at: number): Feature {
  const { name, type, labels, values } = column;
  if (type === 'string' || type === 'relational') throw new PukekoError(`Column "${name}" holds text. Ignore it.`);
  const minimum = tallies[at];
  const maximum = tallies[at + 1];
  const total = tallies[at + 3];
  const missing = tallies[at + 4];
  if (missing === values.length) return { name, type, labels, fill: 0, minimum: 0, maximum: 0, missing };
  if (Math.max(-minimum, maximum) > LARGEST_MAGNITUDE) requireFinite(column);
  const mean = total > 0 ? Math.min(maximum, Math.max(minimum, tallies[at + 2] / total)) : minimum;
  const fill = type === 'nominal' ? indexOfLargest(labelWeights(column, weights)) : mean;
  return { name, type, labels, fill, minimum, maximum, missing };
}

export function describeFeatures(table: Table, engine: Engine): Feature[] {
  return engine.arena.scope(() => {
    const tallies = tallyColumns(engine, table);
    return table.columns.map((column, index) => describeFeature(column, table.weights, tallies, TALLY_LENGTH * index));
  });
}

/** The sample standard deviation (n − 1) of a numeric column whose missing values are replaced by its mean. */
export function standardDeviation(values: Float64Array, mean: number, weights: Float64Array | null): number {
  let squares = 0;
  let total = 0;
  for (let row = 0; row < values.length; row++) {
    const weight = weights === null ? 1 : weights[row];
    const difference = values[row] - mean;
    if (!Number.isNaN(difference)) squares += weight * difference * difference;
    total += weight;
  }
  return total > 1 ? Math.sqrt(squares / (total - 1)) : 0;
}
