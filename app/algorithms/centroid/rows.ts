/** The rows of a fit, laid out for the kernels: row-major, in their own units, and in the engine's arena. */
import type { Feature } from '../../data/features.ts';
import type { Matrix, Table } from '../../data/table.ts';
import type { Arena } from '../../kernels/arena.ts';
import type { Engine } from '../../kernels/engine.ts';
import { even, struct } from '../../kernels/struct.ts';
import type { Shape } from '../algorithm.ts';

/** Rows are copied in tiles, which threads share, from a staging area that stays in the cache. */
const TILE_ROWS = 256;
const STAGED_CELLS = 2 ** 16;
/** Up to this many rows are one block, and so are added up in exactly Weka's order. */
const SINGLE_BLOCK_ROWS = 4096;
const LEAST_BLOCK_ROWS = 1024;
const MOST_BLOCKS = 256;
const MOST_PARTIAL_SUMS = 2 ** 22;

/** The size of a block of rows, for work in which each block keeps `sumCount` sums of its own. */
export function blockRowsFor(rowCount: number, sumCount: number): number {
  if (rowCount <= SINGLE_BLOCK_ROWS) return Math.max(1, rowCount);
  const blocks = Math.max(1, Math.min(MOST_BLOCKS, Math.floor(MOST_PARTIAL_SUMS / sumCount)));
  return Math.max(LEAST_BLOCK_ROWS, Math.ceil(rowCount / blocks / 16) * 16);
}

/** The memory for `copies` of the rows, and for partitions of them into `clusters`. */
export function centroidBytes({ rows, columns, width }: Shape, clusters: number, copies: number): number {
  const sums = Math.min(rows, clusters) * (2 * columns + width);
  return 8 * (copies * rows * (even(columns) + 7) + 8 * sums + Math.min(MOST_BLOCKS * sums, MOST_PARTIAL_SUMS));
}

export class Rows {
  readonly count: number;
  readonly columns: number;
  readonly stride: number;
  readonly values: Float64Array;
  readonly weights: Float64Array | null;
  /** For each column: how many labels it has, which is 0 for a number. */
  readonly labelCounts: readonly number[];
  readonly labelStarts: Int32Array;
  readonly hasMissing: boolean;
  readonly struct: Int32Array;

  private constructor(
    arena: Arena,
    count: number,
    labelCounts: readonly number[],
    source: Float64Array | null,
    hasMissing: boolean,
  ) {
    const columns = labelCounts.length;
    const stride = even(columns);
    const values = stride === columns ? arena.unclearedFloats(count * stride) : arena.floats(count * stride);
    const weights = source && arena.copyFloats(source);
    // Weka drops the fraction of a weight when it finds a mode. If all are below 1, that would leave no vote at all.
    const wholeVotes = source?.some((weight) => weight >= 1) ?? false;
    const labelStarts = arena.integers(columns + 1);
    labelCounts.forEach((labels, column) => (labelStarts[column + 1] = labelStarts[column] + labels));
    const labelCount = labelStarts[columns];
    this.struct = struct(arena, {
      values,
      weights,
      labelStarts,
      count,
      columns,
      stride,
      labelCount,
      hasMissing,
      wholeVotes,
    });
    this.count = count;
    this.columns = columns;
    this.stride = stride;
    this.values = values;
    this.weights = weights;
    this.labelCounts = labelCounts;
    this.labelStarts = labelStarts;
    this.hasMissing = hasMissing;
  }

  /** Missing values take their feature's fill, unless `keepMissing`. */
  static fromTable(engine: Engine, table: Table, features: readonly Feature[], keepMissing = false): Rows {
    const { arena } = engine;
    const labelCounts = features.map(({ labels }) => labels.length);
    const rows = new Rows(arena, table.rowCount, labelCounts, table.weights, keepMissing);
    const stagedRows = Math.min(rows.count, Math.max(TILE_ROWS, Math.floor(STAGED_CELLS / rows.columns)));
    arena.scope(() => {
      const fills = arena.copyFloats(features.map(({ fill }) => (keepMissing ? NaN : fill)));
      const staged = arena.unclearedFloats(stagedRows * rows.columns);
      for (let start = 0; start < rows.count; start += stagedRows) {
        const count = Math.min(stagedRows, rows.count - start);
        table.columns.forEach(({ values }, column) =>
          staged.set(values.subarray(start, start + count), column * count),
        );
        engine.blocks('layOutRows', Math.ceil(count / TILE_ROWS), TILE_ROWS, rows.struct, start, count, staged, fills);
      }
    });
    return rows;
  }

  static fromMatrix(arena: Arena, { rows: count, columns, values }: Matrix): Rows {
    const rows = new Rows(arena, count, new Array<number>(columns).fill(0), null, false);
    if (columns === rows.stride) rows.values.set(values.subarray(0, count * columns));
    else
      for (let cell = 0; cell < count * columns; cell++) rows.values[cell + Math.floor(cell / columns)] = values[cell];
    return rows;
  }

  get labelCount(): number {
    return this.labelStarts[this.columns];
  }

  row(index: number): Float64Array {
    return this.values.subarray(index * this.stride, index * this.stride + this.columns);
  }

  /** A copy of the rows listed. */
  select(engine: Engine, indices: Int32Array): Rows {
    const { arena } = engine;
    const { weights } = this;
    const chosenWeights = weights && Float64Array.from(indices, (row) => weights[row]);
    const chosen = new Rows(arena, indices.length, this.labelCounts, chosenWeights, this.hasMissing);
    const blockCount = Math.ceil(indices.length / TILE_ROWS);
    arena.scope(() =>
      engine.blocks('gatherRows', blockCount, TILE_ROWS, this.struct, arena.copyIntegers(indices), chosen.struct),
    );
    return chosen;
  }

  swap(first: number, second: number): void {
    const held = this.row(first).slice();
    this.row(first).set(this.row(second));
    this.row(second).set(held);
    if (this.weights) [this.weights[first], this.weights[second]] = [this.weights[second], this.weights[first]];
  }
}
