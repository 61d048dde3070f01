/** The two steps that k-means and XMeans repeat: assign rows to centres, and work out each cluster's centre. */
import type { Engine } from '../../kernels/engine.ts';
import { even, struct } from '../../kernels/struct.ts';
import type { KdTree } from './kd-tree.ts';
import { blockRowsFor, type Rows, type RowView } from './rows.ts';
import { GROUP_ROWS, layOutSketch, type Grid } from './sketch.ts';

/** A value for each column, in its own units. */
export type Centre = Float64Array;

/** Rows, and how to measure between them. */
export interface Terrain<Held extends RowView = Rows> {
  readonly engine: Engine;
  readonly rows: Held;
  readonly metric: Int32Array;
  /** Either makes the search quicker, and neither changes what it finds. */
  readonly tree?: KdTree;
  readonly grid?: Grid;
}

/** It lives in the engine's arena, as do `assignments` and the result of `distances`. */
export class Partition {
  readonly assignments: Int32Array;
  readonly clusters: number;
  private readonly engine: Engine;
  private readonly rows: RowView;
  private readonly struct: Int32Array;
  private readonly blockCount: number;
  private readonly sumWidth: number;
  private readonly rawCentres: Float64Array;
  private readonly lanes: Float64Array;
  private readonly motion: Float64Array;
  private readonly totals: Float64Array;
  private readonly means: Float64Array;
  private readonly searchTree: (() => void) | undefined;

  constructor({ engine, rows, metric, tree, grid }: Terrain<RowView>, clusters: number) {
    const { arena } = engine;
    const laneCount = even(clusters);
    const sumWidth = even(rows.stride + 2 + rows.labelCount + (rows.hasMissing ? rows.labelCount + rows.columns : 0));
    const blockRows = blockRowsFor(rows.count, clusters * sumWidth);
    const blockCount = Math.ceil(rows.count / blockRows);
    // Four rows, the screen's standings, a block's row numbers, a tile, a row's measures, and a gap between threads.
    const scratchWidth = even(4 * rows.stride + 32 + Math.ceil(blockRows / 2) + 8 * rows.stride + laneCount + 16);
    this.engine = engine;
    this.rows = rows;
    this.clusters = clusters;
    this.sumWidth = sumWidth;
    this.blockCount = blockCount;
    this.assignments = this.unassigned().subarray(0, rows.count);
    this.rawCentres = arena.floats(clusters * rows.stride);
    this.lanes = arena.floats((1 + rows.columns) * laneCount).fill(Infinity, clusters, laneCount);
    this.motion = arena.floats(3 * clusters);
    this.totals = arena.floats(clusters * sumWidth);
    this.means = arena.floats(clusters * rows.columns);
    this.struct = struct(arena, {
      rows: rows.struct,
      metric,
      rawCentres: this.rawCentres,
      centres: arena.floats(clusters * rows.stride),
      narrowCentres: arena.bytes(4 * clusters * rows.stride),
      margins: arena.floats(clusters),
      lanes: this.lanes,
      motion: this.motion,
      nearest: this.unassigned(),
      assignments: this.assignments,
      bounds: tree ? null : arena.unclearedFloats(2 * rows.count),
      sketch: grid && !tree ? layOutSketch(arena, rows, grid, clusters) : null,
      sums: arena.floats(blockCount * clusters * sumWidth),
      totals: this.totals,
      means: this.means,
      changes: arena.integers(blockCount),
      doubts: arena.integers(blockCount),
      scratch: arena.unclearedFloats(Math.max(1, blockCount) * scratchWidth),
      clusters,
      laneCount,
      sumWidth,
      scratchWidth,
      blockRows,
      blockCount,
    });
    this.searchTree = tree?.searchFor(this.struct, clusters);
  }

  /** Gives each row its nearest centre, and returns how many rows that moved. The lowest index wins a tie. */
  assign(centres: readonly Centre[]): number {
    const { engine, blockCount } = this;
    this.place(centres);
    if (this.searchTree) {
      this.searchTree();
      engine.blocks('moveRows', blockCount, this.struct, 0);
    } else {
      engine.blocks('findNearest', blockCount, this.struct);
    }
    this.motion.fill(0);
    return engine.call('findMeans', this.struct);
  }

  /** Bars an empty cluster from taking rows again. */
  drop(cluster: number): void {
    this.lanes[cluster] = Infinity;
  }

  size(cluster: number): number {
    return this.totals[cluster * this.sumWidth + this.rows.stride + 1];
  }

  /** Writes a cluster's weighted means and modes to `centre`. They are 0 if it has no weight. */
  moveToMean(cluster: number, centre: Centre): void {
    centre.set(this.means.subarray(cluster * centre.length, (cluster + 1) * centre.length));
  }

  /** Adds the sums up again, which clears the rounding that rows left behind when they moved out. */
  refresh(): void {
    if (this.blockCount === 1) return;
    this.engine.blocks('moveRows', this.blockCount, this.struct, 1);
    this.engine.call('findMeans', this.struct);
  }

  /** Each row's distance to its cluster's centre: the one given here, or else the one that it was assigned by. */
  distances(centres?: readonly Centre[]): Float64Array {
    if (centres) this.place(centres);
    const distances = this.engine.arena.unclearedFloats(this.rows.count);
    this.engine.blocks('ownDistances', this.blockCount, this.struct, distances);
    return distances;
  }

  /** The rows of each cluster, in order, as parts of `order`, which has a place in the arena for each row. */
  members(order: Int32Array): Int32Array[] {
    const { engine, assignments } = this;
    const starts = [0];
    for (let cluster = 0; cluster < this.clusters; cluster++) starts.push(starts[cluster] + this.size(cluster));
    engine.arena.scope(() =>
      engine.call('groupByCluster', assignments, assignments.length, engine.arena.copyIntegers(starts), order),
    );
    return starts.slice(1).map((end, cluster) => order.subarray(starts[cluster], end));
  }

  /** For each cluster, the sum of its rows' distances, or of their squares. */
  distortions(squared: boolean, centres?: readonly Centre[]): Float64Array {
    const { engine, blockCount, clusters } = this;
    if (centres) this.place(centres);
    return engine.arena.scope(() => {
      const totals = engine.arena.floats(even(clusters));
      const parts = engine.arena.floats(blockCount * totals.length);
      engine.blocks('addDistances', blockCount, this.struct, Number(squared), parts);
      engine.call('addBlocks', parts, blockCount, totals.length, totals);
      return totals.slice(0, clusters);
    });
  }

  private place(centres: readonly Centre[]): void {
    for (let cluster = 0; cluster < this.clusters; cluster++) {
      this.rawCentres.set(centres[cluster], cluster * this.rows.stride);
    }
    this.engine.call('placeCentres', this.struct);
  }

  /** A −1 for each row, and for those that fill up the last group. */
  private unassigned(): Int32Array {
    const clusters = this.engine.arena.unclearedIntegers(this.rows.count + GROUP_ROWS);
    this.engine.call('unassign', clusters, clusters.length);
    return clusters;
  }
}

/** The nearest of `centres` to each row, outside the arena. */
export function nearestCentres(terrain: Terrain, centres: readonly Centre[]): Int32Array {
  return terrain.engine.arena.scope(() => {
    const partition = new Partition(terrain, centres.length);
    partition.assign(centres);
    return partition.assignments.slice();
  });
}
