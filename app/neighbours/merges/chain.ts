/**
 * The nearest-neighbour chain over a stored matrix of distances, as Müllner (2011) gives it, with Lance and Williams's
 * updates. Beyond the paper, each cluster remembers its nearest, and a shortlist for when that one is merged. This
 * spares most searches.
 */
import { rowRange } from '../../data/sampling.ts';
import type { Engine } from '../../kernels/engine.ts';
import { struct } from '../../kernels/struct.ts';
import { DisjointSets } from '../disjoint-sets.ts';
import { padded, PANEL, panelStart, type Targets } from './distances.ts';
import { Joins } from './joins.ts';

/** Rows are measured this many at a time, between reports of progress. */
const STRIP_ROWS = 512;
const MEASURING_SHARE = 0.5;
/** So many clusters make a block, whose pages the processor can keep track of. */
const BLOCK_LENGTH = 256;
/** An update may round a distance to just under those that it came from. */
const SLACK = 1e-10;
const LINKAGE_CODES = { average: 0, complete: 1, ward: 2 };

/** Each row is kept from its own panel on. */
export function matrixCells(rowCount: number): number {
  return (padded(rowCount) * (padded(rowCount) + PANEL)) / 2;
}

/** Every other cluster was at least `bound` away, and merging those with each other brings none nearer. */
interface Shortlist {
  readonly clusters: readonly number[];
  readonly bound: number;
}

/** In the arena. app/kernels/assembly/chain.ts describes its arrays. */
class Triangle {
  activeCount: number;
  private readonly active: Int32Array;
  private readonly lastRows: Int32Array;
  /** For each row, the cluster whose last row it is, or −1. There is none before `earliest`. */
  private readonly endings: Int32Array;
  private earliest = 0;
  private readonly merged: DisjointSets;
  private readonly shortlists = new Map<number, Shortlist>();
  private readonly engine: Engine;
  private readonly cells: Float64Array;
  private readonly starts: Int32Array;
  private readonly sizes: Float64Array;
  private readonly nearest: Int32Array;
  private readonly findings: Float64Array;
  private readonly struct: Int32Array;

  constructor(engine: Engine, rowCount: number) {
    const { arena } = engine;
    this.engine = engine;
    this.activeCount = rowCount;
    const cells = (this.cells = arena.unclearedFloats(matrixCells(rowCount)));
    const starts = (this.starts = arena.integers(rowCount));
    for (let first = 0, used = 0; first < rowCount; first += PANEL) {
      for (let row = first; row < Math.min(rowCount, first + PANEL); row++)
        starts[row] = used + (row - 2 * first) * PANEL;
      used += (padded(rowCount) - first) * PANEL;
    }
    const sizes = (this.sizes = arena.floats(rowCount).fill(1));
    this.endings = rowRange(rowCount);
    this.merged = new DisjointSets(rowCount);
    const lastRows = (this.lastRows = arena.copyIntegers(this.endings));
    const active = (this.active = arena.copyIntegers(rowRange(rowCount + 4)));
    const nearest = (this.nearest = arena.integers(rowCount).fill(-1));
    const fetched = arena.floats(2 * rowCount);
    const findings = (this.findings = arena.floats(3 * this.blockCount));
    this.struct = struct(arena, { cells, starts, sizes, lastRows, active, nearest, fetched, findings, BLOCK_LENGTH });
  }

  private get blockCount(): number {
    return Math.ceil(this.activeCount / BLOCK_LENGTH);
  }

  /** Fills in the distances, and each row's nearest. */
  measure(targets: Targets, onProgress: (share: number) => void): void {
    const { engine, activeCount: rowCount } = this;
    const least = engine.arena.floats(padded(rowCount)).fill(Infinity);
    for (let first = 0; first < rowCount; first += STRIP_ROWS) {
      onProgress(MEASURING_SHARE * (1 - (1 - first / rowCount) ** 2));
      const starts = engine.arena.copyIntegers(
        this.starts.slice(first, first + STRIP_ROWS).map((start) => start + first * PANEL),
      );
      targets.measure(targets.cells.subarray(first * targets.columns), rowCount - first, starts, this.cells, first);
      for (let top = first; top < first + starts.length; top += PANEL)
        engine.call('offerRows', this.struct, top, rowCount, least);
    }
  }

  between(first: number, second: number): number {
    const column = Math.max(first, second);
    return this.cells[this.starts[Math.min(first, second)] + panelStart(column, PANEL)];
  }

  nearestTo(cluster: number): number {
    if (this.nearest[cluster] < 0) this.nearest[cluster] = this.nearestListed(cluster);
    if (this.nearest[cluster] < 0) {
      this.engine.blocks('searchTriangle', this.blockCount, this.struct, this.activeCount, cluster);
      this.nearest[cluster] = this.found(cluster);
    }
    return this.nearest[cluster];
  }

  /** The cluster whose last row comes first. */
  first(): number {
    while (this.endings[this.earliest] < 0) this.earliest++;
    return this.endings[this.earliest];
  }

  merge(kept: number, gone: number, linkage: number): void {
    const { engine, lastRows, endings } = this;
    engine.call('retireCluster', this.active, this.activeCount--, gone);
    engine.blocks('mergeInTriangle', this.blockCount, this.struct, this.activeCount, gone, kept, linkage);
    this.nearest[kept] = this.found(kept);
    this.merged.join(gone, kept);
    this.shortlists.delete(gone);
    this.sizes[kept] += this.sizes[gone];
    endings[Math.min(lastRows[kept], lastRows[gone])] = -1;
    lastRows[kept] = Math.max(lastRows[kept], lastRows[gone]);
    endings[lastRows[kept]] = kept;
  }

  /** −1 unless the shortlist settles it. */
  private nearestListed(cluster: number): number {
    const { merged, lastRows } = this;
    const list = this.shortlists.get(cluster);
    if (!list) return -1;
    let [best, least] = [-1, list.bound * (1 - SLACK)];
    for (const listed of list.clusters) {
      const other = merged.find(listed);
      const distance = this.between(cluster, other);
      if ((distance - least || lastRows[other] - lastRows[best]) < 0) [best, least] = [other, distance];
    }
    return best;
  }

  /** The nearest to `cluster` of those that the blocks found. Those that no block's second beats are its shortlist. */
  private found(cluster: number): number {
    const { findings, lastRows } = this;
    const end = 3 * this.blockCount;
    let [best, bound] = [0, findings[2]];
    for (let at = 3; at < end; at += 3) {
      if ((findings[at] - findings[best] || lastRows[findings[at + 1]] - lastRows[findings[best + 1]]) < 0) best = at;
      bound = Math.min(bound, findings[at + 2]);
    }
    const clusters: number[] = [];
    for (let at = 0; at < end; at += 3) if (findings[at] < bound) clusters.push(findings[at + 1]);
    this.shortlists.set(cluster, { clusters, bound });
    return findings[best + 1];
  }
}

export function chainJoins(
  engine: Engine,
  targets: Targets,
  linkage: keyof typeof LINKAGE_CODES,
  onProgress: (share: number) => void,
): Joins {
  const rowCount = targets.cells.length / targets.columns;
  const matrix = new Triangle(engine, rowCount);
  matrix.measure(targets, onProgress);
  const joins = new Joins(rowCount);
  const chain: number[] = [];
  while (matrix.activeCount > 1) {
    if (chain.length === 0) chain.push(matrix.first());
    const [last, previous] = [chain[chain.length - 1], chain.at(-2)];
    const next = matrix.nearestTo(last);
    // The cluster before it wins a tie, so that the chain cannot run in a circle.
    if (previous === undefined || matrix.between(last, next) < matrix.between(last, previous)) {
      chain.push(next);
      continue;
    }
    chain.length -= 2;
    joins.add(last, previous, matrix.between(last, previous));
    matrix.merge(Math.min(last, previous), Math.max(last, previous), LINKAGE_CODES[linkage]);
    if (joins.count % 64 === 0) onProgress(1 - (1 - MEASURING_SHARE) * (1 - joins.count / rowCount) ** 2);
  }
  return joins;
}
