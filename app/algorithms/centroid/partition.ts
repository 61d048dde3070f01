/** The two steps that k-means and XMeans repeat: assign rows to centres, and work out each cluster's centre. */
import { indexOfLargest } from '../../data/features.ts';
import type { Engine } from '../../kernels/engine.ts';
import { even, struct } from '../../kernels/struct.ts';
import type { KdTree } from './kd-tree.ts';
import { blockRowsFor, type Rows } from './rows.ts';

/** A value for each column, in its own units. */
export type Centre = Float64Array;

/** Rows, and how to measure between them. */
export interface Terrain {
  readonly engine: Engine;
  readonly rows: Rows;
  readonly metric: Int32Array;
  readonly tree?: KdTree;
}

/** It lives in the engine's arena, as do `assignments` and the result of `distances`. */
export class Partition {
  readonly assignments: Int32Array;
  readonly clusters: number;
  private readonly engine: Engine;
  private readonly rows: Rows;
  private readonly struct: Int32Array;
  private readonly blockCount: number;
  private readonly sumWidth: number;
  private readonly rawCentres: Float64Array;
  private readonly lanes: Float64Array;
  private readonly sums: Float64Array;
  private readonly totals: Float64Array;
  private readonly changes: Int32Array;
  private readonly searchTree: (() => void) | undefined;

  constructor({ engine, rows, metric, tree }: Terrain, clusters: number) {
    const { arena } = engine;
    const laneCount = even(clusters);
    const sumWidth = even(rows.stride + 2 + rows.labelCount + (rows.hasMissing ? rows.labelCount + rows.columns : 0));
    const blockRows = blockRowsFor(rows.count, clusters * sumWidth);
    // The screen's standings, a block's row numbers, a tile, a row's measures, and a cache line between threads.
    const scratchWidth = even(32 + Math.ceil(blockRows / 2) + 8 * rows.stride + laneCount + 16);
    this.engine = engine;
    this.rows = rows;
    this.clusters = clusters;
    this.sumWidth = sumWidth;
    this.blockCount = Math.ceil(rows.count / blockRows);
    this.assignments = arena.integers(rows.count).fill(-1);
    this.rawCentres = arena.floats(clusters * rows.stride);
    this.lanes = arena.floats((1 + rows.columns) * laneCount).fill(Infinity, clusters, laneCount);
    this.sums = arena.floats(this.blockCount * clusters * sumWidth);
    this.totals = arena.floats(clusters * sumWidth);
    this.changes = arena.integers(this.blockCount);
    this.struct = struct(arena, {
      rows: rows.struct,
      metric,
      centres: arena.floats(clusters * rows.stride),
      narrowCentres: arena.bytes(4 * clusters * rows.stride),
      margins: arena.floats(clusters),
      lanes: this.lanes,
      motion: arena.floats(3 * clusters),
      nearest: arena.integers(rows.count).fill(-1),
      assignments: this.assignments,
      bounds: tree ? null : arena.unclearedFloats(2 * rows.count),
      sums: this.sums,
      changes: this.changes,
      scratch: arena.unclearedFloats(Math.max(1, this.blockCount) * scratchWidth),
      clusters,
      laneCount,
      sumWidth,
      scratchWidth,
      blockRows,
    });
    this.searchTree = tree?.searchFor(this.struct, clusters);
  }

  /** Gives each row its nearest centre, and returns how many rows that moved. The lowest index wins a tie. */
  assign(centres: readonly Centre[]): number {
    this.place(centres);
    this.searchTree?.();
    this.tally(this.searchTree ? 'moveRows' : 'findNearest', this.blockCount === 1);
    let changed = 0;
    for (let block = 0; block < this.blockCount; block++) changed += this.changes[block];
    return changed;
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
    const { stride, labelStarts, labelCount, hasMissing } = this.rows;
    const { totals } = this;
    const sums = cluster * this.sumWidth;
    const votes = sums + stride + 2;
    const weight = totals[sums + stride];
    if (this.size(cluster) === 0 || !(weight > 0)) return void centre.fill(0);
    for (let column = 0; column < centre.length; column++) {
      const missing = hasMissing ? totals[votes + 2 * labelCount + column] : 0;
      const first = votes + labelStarts[column];
      const end = votes + labelStarts[column + 1];
      if (first === end) {
        centre[column] = weight - missing > 1e-12 * weight ? totals[sums + column] / (weight - missing) : NaN;
      } else if (missing > 0 && totals.subarray(first + labelCount, end + labelCount).every((rows) => rows < missing)) {
        centre[column] = NaN;
      } else {
        centre[column] = indexOfLargest(totals, first, end) - first;
      }
    }
  }

  /** Adds the sums up again, which clears the rounding that rows left behind when they moved out. */
  refresh(): void {
    if (this.blockCount > 1) this.tally('moveRows', true);
  }

  /** Each row's distance to its cluster's centre: the one given here, or else the one that it was assigned by. */
  distances(centres?: readonly Centre[]): Float64Array {
    if (centres) this.place(centres);
    const distances = this.engine.arena.unclearedFloats(this.rows.count);
    this.engine.blocks('ownDistances', this.blockCount, this.struct, distances);
    return distances;
  }

  /** The rows of each cluster, in order. */
  members(): Int32Array[] {
    const { assignments } = this;
    const { arena } = this.engine;
    const starts = [0];
    for (let cluster = 0; cluster < this.clusters; cluster++) starts.push(starts[cluster] + this.size(cluster));
    return arena.scope(() => {
      const order = arena.integers(assignments.length);
      this.engine.call('groupByCluster', assignments, assignments.length, arena.copyIntegers(starts), order);
      return starts.slice(1).map((end, cluster) => order.slice(starts[cluster], end));
    });
  }

  /** For each cluster, the sum in row order of its rows' distances, or of their squares. */
  distortions(squared: boolean, centres?: readonly Centre[]): Float64Array {
    const { engine, assignments } = this;
    return engine.arena.scope(() => {
      const totals = engine.arena.floats(this.clusters);
      engine.call('sumByCluster', this.distances(centres), assignments, assignments.length, Number(squared), totals);
      return totals.slice();
    });
  }

  private place(centres: readonly Centre[]): void {
    for (let cluster = 0; cluster < this.clusters; cluster++) {
      this.rawCentres.set(centres[cluster], cluster * this.rows.stride);
    }
    this.engine.call('placeCentres', this.struct, this.rawCentres);
  }

  private tally(kernel: 'findNearest' | 'moveRows', afresh: boolean): void {
    this.engine.blocks(kernel, this.blockCount, this.struct, Number(afresh));
    this.engine.call('addBlocks', this.sums, this.blockCount, this.totals.length, this.totals);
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
