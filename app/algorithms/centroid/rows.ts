/** The rows of a fit, laid out for the kernels: in their own units, and in the engine's arena. */
import type { Feature } from '../../data/features.ts';
import type { Matrix, Table } from '../../data/table.ts';
import type { Arena } from '../../kernels/arena.ts';
import type { Engine } from '../../kernels/engine.ts';
import { stageColumns } from '../../kernels/staging.ts';
import { even, struct } from '../../kernels/struct.ts';
import type { Shape } from '../algorithm.ts';

/** Rows are copied in tiles, which threads share. */
const TILE_ROWS = 256;
/** Up to this many rows are one block, and so are added up in exactly Weka's order. */
const SINGLE_BLOCK_ROWS = 4096;
const LEAST_BLOCK_ROWS = 2048;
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

const labelCountsOf = (features: readonly Feature[]) => features.map(({ labels }) => labels.length);

/** All that kernels need of rows. */
export type RowView = Pick<Rows, 'count' | 'columns' | 'stride' | 'labelCount' | 'hasMissing' | 'struct'>;

interface Layout {
  readonly count: number;
  readonly labelCounts: readonly number[];
  readonly weights: Float64Array | null;
  readonly hasMissing: boolean;
  /** Columns in the arena to read in place. Without them, there is a line for each row, still to be filled. */
  readonly sources?: readonly Float64Array[];
}

export class Rows {
  readonly count: number;
  readonly columns: number;
  readonly stride: number;
  readonly weights: Float64Array | null;
  /** For each column: how many labels it has, which is 0 for a number. */
  readonly labelCounts: readonly number[];
  readonly labelStarts: Int32Array;
  readonly hasMissing: boolean;
  readonly struct: Int32Array;
  /** A cell is values[row × rowStep + columnStarts[column]]. */
  readonly values: Float64Array;
  readonly rowStep: number;
  readonly columnStarts: Int32Array;

  private constructor(arena: Arena, { count, labelCounts, weights, hasMissing, sources }: Layout) {
    const columns = labelCounts.length;
    const stride = even(columns);
    this.count = count;
    this.columns = columns;
    this.stride = stride;
    this.labelCounts = labelCounts;
    this.hasMissing = hasMissing;
    this.rowStep = sources ? 1 : stride;
    if (sources) this.values = new Float64Array(arena.memory.buffer);
    else this.values = stride === columns ? arena.unclearedFloats(count * stride) : arena.floats(count * stride);
    this.columnStarts = arena.copyIntegers(
      labelCounts.map((_, column) => (sources ? sources[column].byteOffset / 8 : column)),
    );
    this.weights = weights && arena.copyFloats(weights);
    this.labelStarts = arena.integers(columns + 1);
    labelCounts.forEach((labels, column) => (this.labelStarts[column + 1] = this.labelStarts[column] + labels));
    this.struct = struct(arena, {
      count,
      chosen: null,
      values: this.values,
      columnStarts: sources ? this.columnStarts : null,
      weights: this.weights,
      labelStarts: this.labelStarts,
      columns,
      stride,
      labelCount: this.labelCount,
      hasMissing,
      // Weka drops the fraction of a weight when it finds a mode. If all are below 1, that would leave no vote at all.
      wholeVotes: weights?.some((weight) => weight >= 1) ?? false,
    });
  }

  /**
   * The table's own columns, where they lie in the arena and are whole. That saves the time and memory of a copy, but
   * each visit to a row costs more. Only a `Partition` without a tree can search them.
   */
  static inPlace(
    arena: Arena,
    { rowCount: count, columns, weights }: Table,
    features: readonly Feature[],
  ): Rows | undefined {
    const sources = columns.map(({ values }) => values);
    if (count <= SINGLE_BLOCK_ROWS || features.some(({ missing }) => missing > 0)) return undefined;
    if (!sources.every((values) => arena.holds(values))) return undefined;
    return new Rows(arena, { count, labelCounts: labelCountsOf(features), weights, hasMissing: false, sources });
  }

  /** Missing values take their feature's fill, unless `keepMissing`. */
  static fromTable(engine: Engine, table: Table, features: readonly Feature[], keepMissing = false): Rows {
    const { arena } = engine;
    const { rowCount, weights } = table;
    const rows = new Rows(arena, {
      count: rowCount,
      labelCounts: labelCountsOf(features),
      weights,
      hasMissing: keepMissing,
    });
    const fills = arena.copyFloats(features.map(({ fill }) => (keepMissing ? NaN : fill)));
    const columns = table.columns.map(({ values }) => values);
    stageColumns(arena, columns, { rowCount, fewestRows: TILE_ROWS }, (sources, start, count) =>
      engine.blocks('layOutRows', Math.ceil(count / TILE_ROWS), TILE_ROWS, rows.struct, start, count, sources, fills),
    );
    return rows;
  }

  static fromMatrix(arena: Arena, { rows: count, columns, values }: Matrix): Rows {
    const rows = new Rows(arena, {
      count,
      labelCounts: new Array<number>(columns).fill(0),
      weights: null,
      hasMissing: false,
    });
    if (columns === rows.stride) rows.values.set(values.subarray(0, count * columns));
    else
      for (let cell = 0; cell < count * columns; cell++) rows.values[cell + Math.floor(cell / columns)] = values[cell];
    return rows;
  }

  get labelCount(): number {
    return this.labelStarts[this.columns];
  }

  cell(row: number, column: number): number {
    return this.values[row * this.rowStep + this.columnStarts[column]];
  }

  /** A copy of one row. */
  row(index: number): Float64Array {
    const cells = new Float64Array(this.columns);
    for (let column = 0; column < cells.length; column++) cells[column] = this.cell(index, column);
    return cells;
  }

  /** The rows listed in an array of the arena, for kernels to read where they lie. */
  view(arena: Arena, indices: Int32Array): RowView {
    const view = arena.copyIntegers(this.struct);
    view.set([indices.length, indices.byteOffset]);
    const { columns, stride, labelCount, hasMissing } = this;
    return { count: indices.length, columns, stride, labelCount, hasMissing, struct: view };
  }

  /** A copy of the rows listed. */
  select(engine: Engine, indices: Int32Array): Rows {
    const { arena } = engine;
    const { weights: all, labelCounts, hasMissing } = this;
    const weights = all && Float64Array.from(indices, (row) => all[row]);
    const chosen = new Rows(arena, { count: indices.length, labelCounts, weights, hasMissing });
    const blockCount = Math.ceil(indices.length / TILE_ROWS);
    arena.scope(() =>
      engine.blocks('gatherRows', blockCount, TILE_ROWS, this.struct, arena.copyIntegers(indices), chosen.struct),
    );
    return chosen;
  }

  /** Whether sums are added up row after row, as Weka's are. Only then is it any use to `swap` rows. */
  get inOneBlock(): boolean {
    return this.count <= SINGLE_BLOCK_ROWS;
  }

  swap(first: number, second: number): void {
    const { values, stride } = this;
    const held = this.row(first);
    values.copyWithin(first * stride, second * stride, (second + 1) * stride);
    values.set(held, second * stride);
    if (this.weights) [this.weights[first], this.weights[second]] = [this.weights[second], this.weights[first]];
  }
}
